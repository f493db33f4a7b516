package dev.sitegate.demo;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.Collectors;

/** The demo's command line. */
record Options(int port, Path data, boolean wiki, boolean boot) {
  static Options parse(Path root, String... arguments) {
    int port = 8080;
    Path data = root.resolve("demo/data");
    boolean wiki = false;
    boolean boot = false;
    Deque<String> rest =
        Arrays.stream(arguments)
            .flatMap(argument -> Arrays.stream(argument.split("(?<=^--port|^--data)=", 2)))
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!rest.isEmpty()) {
      String option = rest.remove();
      switch (option) {
        case "--port" -> port = port(value(option, rest));
        case "--data" -> data = Path.of(value(option, rest));
        case "--wiki" -> wiki = true;
        case "--boot" -> boot = true;
        default -> throw new IllegalArgumentException("Unknown option " + option);
      }
    }
    return new Options(port, data.toAbsolutePath().normalize(), wiki, boot);
  }

  private static String value(String option, Deque<String> rest) {
    if (rest.isEmpty()) {
      throw new IllegalArgumentException(option + " needs a value");
    }
    return rest.remove();
  }

  private static int port(String text) {
    if (!text.matches("[1-9]\\d{0,4}") || Integer.parseInt(text) > 65_535) {
      throw new IllegalArgumentException("--port needs a number from 1 to 65535, not " + text);
    }
    return Integer.parseInt(text);
  }
}
