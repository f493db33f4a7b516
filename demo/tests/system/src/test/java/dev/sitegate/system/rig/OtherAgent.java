package dev.sitegate.system.rig;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.Properties;
import java.util.ResourceBundle;

/** Somebody else's agent, which has the JDK's classes transformed again after ours has run. */
public final class OtherAgent {
  private OtherAgent() {}

  public static void premain(String argument, Instrumentation instrumentation)
      throws UnmodifiableClassException {
    instrumentation.addTransformer(new ClassFileTransformer() {}, true);
    instrumentation.retransformClasses(Properties.class, System.class, ResourceBundle.class);
  }
}
