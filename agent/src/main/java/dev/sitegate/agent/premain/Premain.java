package dev.sitegate.agent.premain;

import java.io.File;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The entry point of {@code -javaagent:sitegate-agent.jar=sitegate.properties}. */
public final class Premain {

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
    File jar = new File(Premain.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Class.forName("dev.sitegate.agent.Agent", true, new PrivateLoader(jar))
        .getMethod("start", String.class, Instrumentation.class)
        .invoke(null, argument, instrumentation);
  }
}
