package dev.sitegate.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the admin's command line, as a user would. */
public record AdminCommand(Path root, Path config) {
  /** Returns what the command printed, and fails if it does. */
  public String run(String input, String... arguments) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                Machine.java(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                root.resolve("admin-war/target/sitegate-admin.war").toString(),
                "--config",
                config.toString()));
    words.addAll(List.of(arguments));
    Process process = Machine.command(words).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", arguments) + " failed: " + output);
    }
    return output;
  }
}
