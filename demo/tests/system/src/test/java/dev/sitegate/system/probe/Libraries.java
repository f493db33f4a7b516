package dev.sitegate.system.probe;

import static java.util.stream.Collectors.joining;

import java.sql.DriverManager;
import java.util.Arrays;

/** What the application sees of classes and drivers. */
final class Libraries {
  private Libraries() {}

  /** The jar of each of these classes, once it is initialised, and then the drivers on offer. */
  static String describe(String classNames) {
    String jars = Arrays.stream(classNames.split(",")).map(Libraries::jarOf).collect(joining(" "));
    return jars
        + " drivers="
        + DriverManager.drivers().map(driver -> jarOf(driver.getClass().getName())).toList();
  }

  private static String jarOf(String className) {
    try {
      return Class.forName(className)
          .getProtectionDomain()
          .getCodeSource()
          .getLocation()
          .getPath()
          .replaceAll(".*/(.*\\.jar).*", "$1");
    } catch (ClassNotFoundException e) {
      return "absent";
    }
  }
}
