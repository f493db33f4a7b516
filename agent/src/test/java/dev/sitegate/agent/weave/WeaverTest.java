package dev.sitegate.agent.weave;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.agent.advice.AdviceGroups;
import dev.sitegate.agent.advice.Advised;
import dev.sitegate.agent.advice.WebappAdvice;
import dev.sitegate.agent.container.Containers;
import dev.sitegate.agent.hook.Hooks;
import dev.sitegate.agent.hook.ReadListener;
import dev.sitegate.agent.hook.WebappListener;
import dev.sitegate.settings.schema.Injection;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.net.BindException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.ListResourceBundle;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Properties;
import java.util.PropertyResourceBundle;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.loading.ByteArrayClassLoader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Weaves the real advice into stand-ins, whose methods are named as their originals' are. */
class WeaverTest {
  /** For Tomcat's StandardContext. */
  public static final class Context implements Runnable {
    public void mergeParameters() {}

    public void filterStart() {}

    public void listenerStop() {}

    public void startInternal() {
      mergeParameters();
      filterStart();
    }

    @Override
    public void run() {
      startInternal();
    }
  }

  /** For ResourceBundle. It has one key. */
  public static final class Bundle implements Function<String, Object>, Predicate<String> {
    public Object getObject(String key) {
      if (!key.equals("own")) {
        throw new MissingResourceException("no " + key, "", key);
      }
      return "the bundle's";
    }

    public Set<String> keySet() {
      return Set.of("own");
    }

    public boolean containsKey(String key) {
      return key.equals("own");
    }

    @Override
    public Object apply(String key) {
      return getObject(key);
    }

    @Override
    public boolean test(String key) {
      return containsKey(key);
    }
  }

  private final Containers containers = Containers.supported();
  private final List<Advised> all = everyAdvice().distinct().toList();
  private final Weaver weaver = new Weaver(name -> name);
  private final List<String> steps = new ArrayList<>();

  private Stream<Advised> everyAdvice() {
    return Stream.of(
            containers.advice(),
            AdviceGroups.atStart(),
            AdviceGroups.forMountedContexts(true),
            Stream.of(Injection.Via.values()).flatMap(AdviceGroups::forReads),
            Stream.of(Injection.Via.values()).flatMap(containers::adviceFor))
        .flatMap(group -> group);
  }

  private static void connect(String hook, Object value) throws ReflectiveOperationException {
    Field field = Hooks.class.getDeclaredField(hook);
    field.setAccessible(true);
    field.set(null, value);
  }

  /** A listener that takes the name and the arguments of each call. */
  private static <T> T listener(Class<T> kind, BiFunction<String, Object[], Object> answer) {
    return kind.cast(
        Proxy.newProxyInstance(
            kind.getClassLoader(),
            new Class<?>[] {kind},
            (proxy, method, arguments) -> answer.apply(method.getName(), arguments)));
  }

  @BeforeEach
  void noteSteps() throws ReflectiveOperationException {
    connect("webapps", listener(WebappListener.class, (step, arguments) -> steps.add(step)));
  }

  @AfterEach
  void disconnect() throws ReflectiveOperationException {
    connect("webapps", null);
    connect("reads", null);
    connect("keys", Set.of());
  }

  private static Stream<Advised> inContext(String method, Class<?> advice) {
    return Stream.of(new Advised(Context.class.getName(), method, advice));
  }

  /**
   * Loads the stand-in for a context as the JVM would, with what has been registered, and runs it.
   */
  private void runContext() throws Exception {
    String name = Context.class.getName();
    ClassLoader loader = Context.class.getClassLoader();
    byte[] bytes =
        weaver.transform(
            loader,
            name.replace('.', '/'),
            null,
            null,
            ClassFileLocator.ForClassLoader.read(Context.class));
    new ByteArrayClassLoader.ChildFirst(loader, Map.of(name, bytes))
        .loadClass(name)
        .asSubclass(Runnable.class)
        .getConstructor()
        .newInstance()
        .run();
  }

  private static String standardErrorOf(Runnable work) {
    PrintStream before = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, ISO_8859_1));
    try {
      work.run();
    } finally {
      System.setErr(before);
    }
    return printed.toString(ISO_8859_1);
  }

  @SuppressWarnings("unchecked")
  private <T> T woven(Class<?> standIn, String original) throws Exception {
    ClassLoader loader = standIn.getClassLoader();
    byte[] bytes =
        weaver.weave(
            standIn.getName(),
            ClassFileLocator.ForClassLoader.read(standIn),
            loader,
            all.stream().filter(each -> each.className.equals(original)).toList());
    return (T)
        new ByteArrayClassLoader.ChildFirst(loader, Map.of(standIn.getName(), bytes))
            .loadClass(standIn.getName())
            .getConstructor()
            .newInstance();
  }

  @Test
  void aWebappTellsOfEachStepOfItsStart() throws Exception {
    this.<Runnable>woven(Context.class, "org.apache.catalina.core.StandardContext").run();

    assertThat(steps).containsExactly("starting", "filtersDeclared", "started");
  }

  @Test
  void aClassGetsAdviceThatIsRegisteredLaterBesideItsEarlierAdvice() throws Exception {
    weaver.register(inContext("mergeParameters", WebappAdvice.Starting.class));
    weaver.register(inContext("startInternal", WebappAdvice.Started.class));

    runContext();

    assertThat(steps).containsExactly("starting", "started");
  }

  @Test
  void adviceThatIsRegisteredAgainRunsOnce() throws Exception {
    weaver.register(inContext("mergeParameters", WebappAdvice.Starting.class));
    weaver.register(inContext("mergeParameters", WebappAdvice.Starting.class));

    runContext();

    assertThat(steps).containsExactly("starting");
  }

  @Test
  void everyAdviceIsRecognisedWhenItsGroupIsRegisteredAgain() {
    assertThat(everyAdvice()).allMatch(all::contains);
  }

  @Test
  void aLoadedClassIsWovenAgainOnlyWhenItHasNewAdvice() {
    List<Class<?>> retransformed = new ArrayList<>();
    Instrumentation jvm =
        listener(
            Instrumentation.class,
            (method, arguments) ->
                method.equals("getAllLoadedClasses")
                    ? new Class<?>[] {Context.class, Bundle.class}
                    : retransformed.addAll(List.of((Class<?>[]) arguments[0])));

    for (String method : List.of("mergeParameters", "mergeParameters", "filterStart")) {
      weaver.register(inContext(method, WebappAdvice.Starting.class));
      weaver.catchUp(jvm);
    }

    assertThat(retransformed).containsExactly(Context.class, Context.class);
  }

  @Test
  void aClassThatTheJdkLacksRaisesAnAlarmUnlessItsAdviceExpectsThat() {
    Advised needed = new Advised("java.absent.Needed", "run", WebappAdvice.Starting.class);
    Advised spare = new Advised("java.absent.Spare", "run", WebappAdvice.Starting.class);

    assertThat(standardErrorOf(() -> weaver.register(Stream.of(needed, spare.ifClassPresent()))))
        .contains("java/absent/Needed cannot be hooked")
        .doesNotContain("Spare");
  }

  @Test
  void aClassWithoutAdviceIsLeftAloneButCanBeWaitedFor() {
    weaver.whenLoaded("org.example.Server", () -> steps.add("loaded"));

    assertThat(weaver.transform(null, "org/example/Other", null, null, new byte[0])).isNull();
    assertThat(steps).isEmpty();
    assertThat(weaver.transform(null, "org/example/Server", null, null, new byte[0])).isNull();
    assertThat(steps).containsExactly("loaded");
  }

  @Test
  void aHookThatFailsStopsTheWebappRatherThanLeaveItUngated() throws Exception {
    connect(
        "webapps",
        listener(
            WebappListener.class,
            (step, arguments) -> {
              throw new IllegalStateException("no gate");
            }));

    assertThatThrownBy(
            this.<Runnable>woven(Context.class, "org.apache.catalina.core.StandardContext")::run)
        .hasMessage("no gate");
  }

  @Test
  void aBundleHasTheWatchedKeysThatTheAgentAnswersAndStillLacksTheRest() throws Exception {
    connect("keys", Set.of("bound", "unset"));
    connect(
        "reads",
        listener(
            ReadListener.class, (method, read) -> read[0].equals("unset") ? read[1] : "managed"));
    Function<String, Object> values = woven(Bundle.class, "java.util.ResourceBundle");
    Predicate<String> keys = woven(Bundle.class, "java.util.ResourceBundle");

    assertThat(Stream.of("own", "bound").map(values)).containsExactly("the bundle's", "managed");
    assertThat(Stream.of("own", "bound", "unset", "other").filter(keys))
        .containsExactly("own", "bound");
    assertThatThrownBy(() -> values.apply("unset")).isInstanceOf(MissingResourceException.class);
  }

  @Test
  void aClassThatLacksAMethodIsNamedAndNotHalfWoven() {
    assertThatThrownBy(() -> woven(Bundle.class, "java.util.Properties"))
        .hasMessageContaining("no method", "getProperty");
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Properties.class,
        System.class,
        ResourceBundle.class,
        PropertyResourceBundle.class,
        ListResourceBundle.class,
        InitialContext.class,
        File.class,
        Files.class,
        ProcessBuilder.class,
        BindException.class
      })
  void thisJdksClassesTakeTheirAdviceAndThenNameNoClassOfTheAgents(Class<?> type)
      throws IOException {
    byte[] bytes =
        new Weaver(BootstrapHooks::rename)
            .weave(
                type.getName(),
                ClassFileLocator.ForClassLoader.read(type),
                null,
                all.stream().filter(each -> each.className.equals(type.getName())).toList());

    assertThat(new String(bytes, ISO_8859_1))
        .contains("java/lang/SitegateHooks")
        .doesNotContain("dev/sitegate");
  }
}
