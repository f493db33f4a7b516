package dev.sitegate.agent.weave;

import static java.util.stream.Collectors.groupingBy;

import dev.sitegate.agent.Alarm;
import dev.sitegate.agent.advice.Advised;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.TypeValidation;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.pool.TypePool;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/**
 * Weaves the advice into a few classes, by name. Every other class costs it two look-ups, where
 * Byte Buddy's AgentBuilder would describe each one, and take seconds longer to start.
 */
public final class Weaver implements ClassFileTransformer {
  /** The container that a class gives away, early in its start. */
  private static final Map<String, String> CONTAINERS =
      Map.of(
          "org/apache/catalina/core/StandardServer", "Tomcat",
          "org/eclipse/jetty/server/Server", "Jetty",
          "io/undertow/servlet/core/DeploymentManagerImpl", "Undertow");

  private final Map<String, List<Advised>> byClass;
  private final UnaryOperator<String> hooksName;
  private final Consumer<String> containerFound;

  /** {@code hooksName} gives the name under which the targets find the hooks. */
  Weaver(List<Advised> advised, UnaryOperator<String> hooksName, Consumer<String> containerFound) {
    this.byClass = advised.stream().collect(groupingBy(each -> each.className.replace('.', '/')));
    this.hooksName = hooksName;
    this.containerFound = containerFound;
  }

  /** With {@code reads}, the ways of reading keys are hooked as well as the containers. */
  public static void install(
      Instrumentation instrumentation, Consumer<String> containerFound, boolean reads)
      throws UnmodifiableClassException, ClassNotFoundException {
    allowNewerJdks();
    List<Advised> advised = new ArrayList<>(Advised.inContainers());
    advised.addAll(reads ? Advised.inReads() : List.of());
    // The JVM tells no transformer of a class that loads while it works, so these must load first.
    for (Advised each : advised) {
      if (each.className.startsWith("java.")) {
        Class.forName(each.className, false, null);
      }
    }
    Weaver weaver = new Weaver(advised, BootstrapHooks::rename, containerFound);
    instrumentation.addTransformer(weaver, true);
    Class<?>[] loaded =
        Stream.<Class<?>>of(instrumentation.getAllLoadedClasses())
            .filter(type -> weaver.byClass.containsKey(type.getName().replace('.', '/')))
            .toArray(Class<?>[]::new);
    if (loaded.length > 0) {
      instrumentation.retransformClasses(loaded);
    }
  }

  /**
   * Byte Buddy refuses the classes of a JDK that is newer than itself, though these few methods
   * hold nothing new to it. It reads its switch once, so an application's own copy never sees it.
   */
  private static void allowNewerJdks() throws ClassNotFoundException {
    String property = OpenedClassReader.EXPERIMENTAL_PROPERTY;
    if (System.getProperty(property) == null) {
      System.setProperty(property, "true");
      try {
        Class.forName(OpenedClassReader.class.getName());
      } finally {
        System.clearProperty(property);
      }
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (name == null) {
      return null;
    }
    String container = CONTAINERS.get(name);
    List<Advised> wanted = byClass.get(name);
    try {
      if (container != null) {
        containerFound.accept(container);
      }
      return wanted == null ? null : weave(name.replace('/', '.'), bytes, loader, wanted);
    } catch (IOException | RuntimeException | LinkageError e) {
      // The JVM would drop the exception without a word.
      Alarm.raise(
          name + " cannot be hooked, so this container or JDK is not supported: " + Text.cause(e));
      return null;
    }
  }

  byte[] weave(String name, byte[] bytes, @Nullable ClassLoader loader, List<Advised> wanted)
      throws IOException {
    ClassFileLocator classes =
        new ClassFileLocator.Compound(
            ClassFileLocator.Simple.of(name, bytes), ClassFileLocator.ForClassLoader.of(loader));
    TypePool types = TypePool.Default.WithLazyResolution.of(classes);
    TypeDescription type = types.describe(name).resolve();
    DynamicType.Builder<?> builder =
        new ByteBuddy()
            .with(TypeValidation.DISABLED)
            .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
            .with(Implementation.Context.Disabled.Factory.INSTANCE)
            .decorate(type, classes);
    for (Advised each : wanted) {
      if (type.getDeclaredMethods().filter(each.method).isEmpty()) {
        throw new IllegalStateException("it has no method that matches " + each.method);
      }
      String advice = each.advice.getName();
      ClassFileLocator renamed =
          ClassFileLocator.Simple.of(
              advice, ClassRenamer.read(advice.replace('.', '/'), hooksName));
      builder = builder.visit(Advice.to(each.advice, renamed).on(each.method));
    }
    return builder.make(types).getBytes();
  }
}
