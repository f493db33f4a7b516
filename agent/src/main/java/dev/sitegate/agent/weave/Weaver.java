package dev.sitegate.agent.weave;

import static java.util.stream.Collectors.toList;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.agent.Alarm;
import dev.sitegate.agent.advice.AdviceGroups;
import dev.sitegate.agent.advice.Advised;
import dev.sitegate.store.Threads;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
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
 * Weaves advice into the few classes that it is registered for, which it finds by name. Every other
 * class costs it two look-ups, where Byte Buddy's AgentBuilder would describe each one, and take
 * seconds longer to start.
 *
 * <p>Registering and catching up hold this object's lock. {@link #transform} runs on whichever
 * thread loads a class, and takes no lock: it reads concurrent maps, whose lists are replaced
 * whole.
 */
public final class Weaver implements ClassFileTransformer {
  private final Map<String, List<Advised>> byClass = new ConcurrentHashMap<>();
  private final Map<Class<?>, Advice> parsed = new ConcurrentHashMap<>();

  /** The classes with advice that may have loaded without it. */
  @GuardedBy("this")
  private final Set<String> unwoven = new HashSet<>();

  private final Set<String> failed = ConcurrentHashMap.newKeySet();
  private final UnaryOperator<String> hooksName;
  private final Map<String, Runnable> onLoad = new ConcurrentHashMap<>();

  /** {@code hooksName} gives the name under which the targets find the hooks. */
  Weaver(UnaryOperator<String> hooksName) {
    this.hooksName = hooksName;
  }

  /**
   * Byte Buddy loads some 700 classes at its first use. So another thread weaves a small class and
   * throws it away, while the caller reads the configuration.
   */
  public static Weaver warmingUp() throws ClassNotFoundException {
    allowNewerJdks();
    Weaver weaver = new Weaver(BootstrapHooks::rename);
    // Nobody asks for its outcome: whatever fails here fails again where it counts.
    FutureTask<byte[]> trial = new FutureTask<>(weaver::warmUp);
    Threads.named("sitegate-warm-up").newThread(trial).start();
    return weaver;
  }

  private byte[] warmUp() throws IOException {
    return weave(
        Object.class.getName(),
        ClassFileLocator.ForClassLoader.read(Object.class),
        null,
        List.of(AdviceGroups.trial()));
  }

  /** Runs a task on the thread that loads a class of that name, each time that one does. */
  public void whenLoaded(String className, Runnable task) {
    onLoad.put(className.replace('.', '/'), task);
  }

  /** Begins to weave the registered advice, into classes as they load and those that have. */
  public void install(Instrumentation instrumentation) {
    instrumentation.addTransformer(this, true);
    catchUp(instrumentation);
  }

  /**
   * Adds advice to what each class has already. Advice that is registered again is woven only once.
   * A class that has loaded gets it at the next {@link #catchUp}.
   */
  public synchronized void register(Stream<Advised> advised) {
    Map<String, List<Advised>> changed = new HashMap<>();
    for (Advised each : advised.collect(toList())) {
      String name = each.className.replace('.', '/');
      List<Advised> known = changed.getOrDefault(name, byClass.getOrDefault(name, List.of()));
      if (known.isEmpty()) {
        loadIfJdks(each);
      }
      if (!known.contains(each)) {
        List<Advised> all = new ArrayList<>(known);
        all.add(each);
        changed.put(name, all);
      }
    }
    unwoven.addAll(changed.keySet());
    byClass.putAll(changed);
  }

  /**
   * The JVM tells no transformer of a class that loads while a transformer is at work. Weaving uses
   * the JDK's classes, so those must have loaded before, and are then woven by catching up.
   */
  private static void loadIfJdks(Advised advised) {
    String name = advised.className;
    try {
      if (name.startsWith("java.")
          || name.startsWith("sun.")
          || name.startsWith("javax.naming.")
          || name.startsWith("javax.management.")) {
        Class.forName(name, false, null);
      }
    } catch (ClassNotFoundException e) {
      if (!advised.optionalClass) {
        Alarm.raise(name.replace('.', '/') + " cannot be hooked in this JDK: " + Text.cause(e));
      }
    }
  }

  /** Weaves the registered advice into the classes that had already loaded. */
  public synchronized void catchUp(Instrumentation instrumentation) {
    if (unwoven.isEmpty()) {
      return;
    }
    Set<String> due = Set.copyOf(unwoven);
    Class<?>[] loaded =
        Stream.<Class<?>>of(instrumentation.getAllLoadedClasses())
            .filter(type -> due.contains(type.getName().replace('.', '/')))
            .toArray(Class<?>[]::new);
    unwoven.clear();
    try {
      if (loaded.length > 0) {
        instrumentation.retransformClasses(loaded);
      }
    } catch (UnmodifiableClassException e) {
      Alarm.raise(List.of(loaded) + " cannot be hooked in this JDK: " + Text.cause(e));
    }
  }

  /** Whether a class that this advice is for has refused it. */
  public boolean hasFailed(Stream<Advised> advised) {
    return !failed.isEmpty() && advised.anyMatch(each -> failed.contains(each.className));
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
    Runnable task = onLoad.get(name);
    List<Advised> wanted = byClass.get(name);
    try {
      if (task != null) {
        task.run();
      }
      return wanted == null ? null : weave(name.replace('/', '.'), bytes, loader, wanted);
    } catch (IOException | RuntimeException | LinkageError e) {
      // The JVM would drop the exception without a word.
      Alarm.raise(
          name + " cannot be hooked, so this container or JDK is not supported: " + Text.cause(e));
      failed.add(name.replace('/', '.'));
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
      if (!each.optionalMethod && type.getDeclaredMethods().filter(each.method).isEmpty()) {
        throw new IllegalStateException("it has no method that matches " + each.method);
      }
      builder = builder.visit(advice(each.advice).on(each.method));
    }
    return builder.make(types).getBytes();
  }

  private Advice advice(Class<?> type) throws IOException {
    Advice known = parsed.get(type);
    if (known == null) {
      String name = type.getName();
      byte[] bytes = ClassRenamer.read(name.replace('.', '/'), BootstrapHooks.PACKAGE, hooksName);
      known = Advice.to(type, ClassFileLocator.Simple.of(name, bytes));
      parsed.put(type, known);
    }
    return known;
  }
}
