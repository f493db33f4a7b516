package dev.sitegate.demo;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Ports, private files and child JVMs on this machine. */
public final class Machine {
  public static final String LOOPBACK = "127.0.0.1";

  private Machine() {}

  /** The java that runs this. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  public static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      return true;
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }

  /** Whether a server listens. Asking {@link #isFree} could take the port from one that starts. */
  public static boolean accepts(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  /** The preferred port if it is free, and otherwise any. */
  public static int freePort(int preferred) throws IOException {
    try (ServerSocket socket =
        new ServerSocket(
            preferred > 0 && isFree(preferred) ? preferred : 0,
            1,
            InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** The folder that a distribution's archive has left in {@code parent}. */
  public static Path unpacked(Path parent) throws IOException {
    try (Stream<Path> folders = Files.list(parent)) {
      return folders.max(Comparator.naturalOrder()).orElseThrow();
    }
  }

  /** Writes a file that only its owner can read. */
  static void writePrivate(Path file, String text) throws IOException {
    Path draft = Files.createTempFile(file.getParent(), "draft", null);
    Files.move(Files.writeString(draft, text), file, StandardCopyOption.REPLACE_EXISTING);
  }

  /** The password in a file, which is generated if it is not there. */
  static String password(Path file) throws IOException {
    if (!Files.exists(file)) {
      writePrivate(file, UUID.randomUUID().toString().replace("-", "").substring(0, 24));
    }
    return Files.readString(file).strip();
  }

  /** A command that the caller's own Sitegate configuration cannot point at another store. */
  public static ProcessBuilder command(List<String> words) {
    ProcessBuilder command = new ProcessBuilder(words).redirectErrorStream(true);
    command.environment().keySet().removeIf(name -> name.startsWith("SITEGATE_"));
    return command;
  }

  /** Ends a process, by force if it does not go within half a minute. */
  public static void stop(ProcessHandle process) {
    process.destroy();
    if (process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join().isAlive()) {
      process.destroyForcibly();
    }
  }

  /** A properties file. A path is written with forward slashes, which need no escaping. */
  public static String properties(Map<String, ?> values) {
    return new TreeMap<>(values)
        .entrySet().stream()
            .map(
                entry ->
                    entry.getKey()
                        + "="
                        + entry
                            .getValue()
                            .toString()
                            .replace("\\", entry.getValue() instanceof Path ? "/" : "\\\\")
                        + "\n")
            .collect(joining());
  }
}
