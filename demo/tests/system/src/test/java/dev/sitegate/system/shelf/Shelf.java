package dev.sitegate.system.shelf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A library in Tomcat's own lib folder, which takes the user's home once, as H2 does. */
public final class Shelf {
  private static final String HOME = System.getProperty("user.home");

  private Shelf() {}

  public static String save(String name) throws IOException {
    try {
      return Files.writeString(Path.of(name.replace("~", HOME)), "").toAbsolutePath().toString();
    } catch (SecurityException refused) {
      return refused.getMessage();
    }
  }
}
