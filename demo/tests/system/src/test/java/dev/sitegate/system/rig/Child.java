package dev.sitegate.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sitegate.demo.Machine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that a test has started, with its output in a file. */
public final class Child implements AutoCloseable {
  /** JaCoCo's option, if this JVM has it. */
  private static final List<String> COVERAGE =
      ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
          .filter(option -> option.matches("-javaagent:.*jacoco.*"))
          .toList();

  private final Process process;
  private final Path log;

  /** Runs in {@code folder}. */
  public Child(Path folder, List<String> command) throws IOException {
    this.log = Files.createTempFile(Files.createDirectories(folder), "output", ".log");
    this.process =
        Machine.command(command).directory(folder.toFile()).redirectOutput(log.toFile()).start();
  }

  /** A JVM that is tuned to start quickly: it does not collect garbage to make room for classes. */
  public static Child java(Path folder, String java, List<String> options, List<String> arguments)
      throws IOException {
    return new Child(
        folder,
        Stream.of(
                List.of(
                    java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:MetaspaceSize=256m"),
                COVERAGE,
                options,
                arguments)
            .flatMap(List::stream)
            .toList());
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until the condition holds, and fails with the output if the process ends first. */
  public Child until(Callable<Boolean> condition) {
    await()
        .atMost(Duration.ofSeconds(2 * Long.getLong("patience", 50)))
        .pollInterval(Duration.ofMillis(100))
        .failFast(() -> assertThat(process.isAlive()).as(this::output).isTrue())
        .ignoreExceptionsInstanceOf(UncheckedIOException.class)
        .until(condition);
    return this;
  }

  /** Waits for the end, and returns the exit status. */
  public int status() {
    return process.onExit().orTimeout(3, TimeUnit.MINUTES).join().exitValue();
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  @Override
  public void close() {
    Machine.stop(process.toHandle());
  }

  /** Starts {@code demo/run}. */
  public static Child demo(int port, Path data, String... more) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "JDK_JAVA_OPTIONS=-XX:TieredStopAtLevel=1",
                Built.ROOT.resolve("demo/run").toString(),
                "--port",
                Integer.toString(port),
                "--data",
                data.toString()));
    command.addAll(List.of(more));
    return new Child(Built.TARGET, command);
  }
}
