package dev.sitegate.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Built;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Types the tutorial's commands into one shell, and looks for the output that it shows. */
class TutorialIT {
  private static final Pattern STEP =
      Pattern.compile("```sh\\n(.*?)```\\n(?:\\n```text\\n(.*?)```)?", Pattern.DOTALL);
  private static final String END = "END OF STEP ";

  /** A step that only looks may be repeated, as a reader would while Tomcat starts. */
  private static final Pattern LOOKS = Pattern.compile("(curl|sitegate explain) [^\\n]*\\n");

  private Writer keyboard;
  private BufferedReader screen;

  @Test
  void itsCommandsWorkAsTheyAreWritten() throws Exception {
    Built.program("curl");
    try (Rig rig = new Rig()) {
      rig.sql("create database tutorial");
      int port = Machine.freePort(0);
      // The only lines that a reader is told to change.
      Map<String, Object> own =
          Map.of(
              "SOURCE",
              Built.ROOT,
              "PORT",
              port,
              "DATABASE",
              "jdbc:postgresql://127.0.0.1:" + Rig.sharedPort() + "/tutorial",
              "DATABASE_USER",
              "postgres");
      String tutorial = Files.readString(Built.ROOT.resolve("docs/tutorial.md"));
      for (Map.Entry<String, Object> variable : own.entrySet()) {
        assertThat(tutorial).containsOnlyOnce("\n" + variable.getKey() + "=");
        tutorial =
            tutorial.replaceFirst(
                "(?m)^" + variable.getKey() + "=.*",
                Matcher.quoteReplacement(variable.getKey() + "='" + variable.getValue() + "'"));
      }
      Path folder = Files.createDirectory(rig.folder.resolve("empty"));
      Process shell = open(folder);
      try {
        List<MatchResult> steps = STEP.matcher(tutorial).results().toList();
        assertThat(steps).filteredOn(step -> step.group(2) != null).hasSizeGreaterThan(7);
        steps.forEach(step -> take(step.group(1), step.group(2), port));
        assertThat(Machine.accepts(port)).isFalse();
      } finally {
        shell.destroy();
        stopTomcat(folder.resolve("tomcat.pid"));
      }
    }
  }

  private Process open(Path folder) throws IOException {
    ProcessBuilder bash =
        Machine.command(List.of(Built.program("bash").toString())).directory(folder.toFile());
    String home = System.getProperty("java.home");
    bash.environment().put("JAVA_HOME", home);
    bash.environment().merge("PATH", home + "/bin", (path, first) -> first + ":" + path);
    bash.environment().put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
    Process shell = bash.start();
    keyboard = shell.outputWriter(UTF_8);
    screen = shell.inputReader(UTF_8);
    type("set -o errtrace; trap 'failed=1' ERR\n");
    return shell;
  }

  private void take(String commands, String shown, int port) {
    if (LOOKS.matcher(commands).matches()) {
      await().pollInSameThread().untilAsserted(() -> check(commands, shown));
    } else {
      check(commands, shown);
    }
    if (commands.startsWith("kill ")) {
      await().until(() -> !Machine.accepts(port));
    }
  }

  private void check(String commands, String shown) {
    String output = type(commands);
    assertThat(output).as(commands).endsWith(END + "0");
    for (String line : shown == null ? List.<String>of() : shown.lines().toList()) {
      assertThat(output)
          .as(commands)
          .containsPattern(
              "(?m)^\\s*" + Pattern.quote(line.strip()).replace("...", "\\E.*\\Q") + "\\s*$");
    }
  }

  private String type(String commands) {
    try {
      keyboard.write("failed=0\n" + commands + "echo; echo " + END + "$failed\n");
      keyboard.flush();
      StringBuilder output = new StringBuilder();
      for (String line = ""; !line.startsWith(END); ) {
        line = screen.readLine();
        assertThat(line).as("The shell has ended: " + output).isNotNull();
        output.append('\n').append(line);
      }
      return output.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void stopTomcat(Path pidFile) throws IOException {
    if (Files.exists(pidFile)) {
      ProcessHandle.of(Long.parseLong(Files.readString(pidFile).strip()))
          .filter(
              process ->
                  process.info().commandLine().orElse("").contains(pidFile.getParent().toString()))
          .ifPresent(Machine::stop);
    }
  }
}
