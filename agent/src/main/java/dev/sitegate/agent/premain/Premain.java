package dev.sitegate.agent.premain;

import static java.util.stream.Collectors.toList;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent:sitegate-agent.jar=sitegate.properties}. */
public final class Premain {

  /** What the agent and its libraries need of the JDK, beside the two that got it started. */
  private static final List<String> MODULES =
      List.of("java.logging", "java.management", "java.naming", "java.sql", "java.xml");

  private static boolean started;

  private Premain() {}

  public static void premain(@Nullable String argument, Instrumentation instrumentation)
      throws Exception {
    if (started) {
      System.err.println(
          "The Sitegate agent cannot start: it is attached twice; keep one -javaagent for it");
      System.exit(1);
    }
    started = true;
    List<String> missing =
        MODULES.stream()
            .filter(name -> ModuleLayer.boot().findModule(name).isEmpty())
            .collect(toList());
    if (!missing.isEmpty()) {
      System.err.println(
          "The Sitegate agent cannot start: this Java runtime lacks "
              + String.join(", ", missing)
              + "; build or start it with --add-modules "
              + String.join(",", missing));
      System.exit(1);
    }
    File jar = new File(Premain.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Class.forName("dev.sitegate.agent.Agent", true, new PrivateLoader(jar))
        .getMethod("start", String.class, Instrumentation.class)
        .invoke(null, argument, instrumentation);
  }
}
