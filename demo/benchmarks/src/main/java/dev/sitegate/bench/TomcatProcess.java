package dev.sitegate.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.demo.Machine;
import dev.sitegate.demo.StockTomcat;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stock Tomcat 9 in a JVM of its own, and what it uses. */
final class TomcatProcess implements AutoCloseable {
  /** MiB in use after a full collection, and on disk. The class space is part of the metaspace. */
  record Use(double heap, double metaspace, double classSpace, double disk) {}

  final StockTomcat tomcat;
  private final Lab lab;
  private final HttpClient client =
      HttpClient.newBuilder()
          .followRedirects(HttpClient.Redirect.NORMAL)
          .version(HttpClient.Version.HTTP_1_1)
          .build();
  private @Nullable Process process;

  /** It does not run yet. */
  TomcatProcess(Lab lab, String name) throws IOException {
    this.lab = lab;
    this.tomcat =
        new StockTomcat(
                Machine.unpacked(lab.root.resolve("demo/samples/launcher/target/tomcat9")),
                lab.folder.resolve(name),
                Machine.freePort(0))
            .prepare();
  }

  void editServerXml(UnaryOperator<String> edit) throws IOException {
    Path file = tomcat.base().resolve("conf/server.xml");
    Files.writeString(file, edit.apply(Files.readString(file)));
  }

  /** Starts it and waits until it listens. With no keys it has no agent. */
  void start(Map<String, ?> agentsKeys) throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                Machine.java(),
                "-XX:+UseG1GC",
                "-Xmx6500m",
                "-XX:CompressedClassSpaceSize=3g",
                "-Dnet.sf.ehcache.skipUpdateCheck=true",
                "-Duser.home=" + tomcat.base()));
    if (!agentsKeys.isEmpty()) {
      Path config =
          Files.writeString(
              tomcat.base().resolve("sitegate.properties"), Machine.properties(agentsKeys));
      words.add("-javaagent:" + lab.root.resolve("agent/target/sitegate-agent.jar") + "=" + config);
    }
    words.addAll(tomcat.arguments());
    Process started =
        Machine.command(words)
            .directory(tomcat.base().toFile())
            .redirectOutput(tomcat.base().resolve("console.log").toFile())
            .start();
    process = started;
    while (!Machine.accepts(tomcat.port())) {
      Lab.check(!started.waitFor(50, TimeUnit.MILLISECONDS), "Tomcat has stopped");
    }
  }

  /** {@code headers} are names and values in turn. */
  HttpResponse<String> get(String path, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
            URI.create("http://" + Machine.LOOPBACK + ":" + tomcat.port() + path));
    return client.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** Asks again as long as the site is not up, and checks that its page then has a text. */
  void awaitPage(String host, String path, String text) throws IOException, InterruptedException {
    long start = System.nanoTime();
    HttpResponse<String> page = get(path, "Host", host);
    while ((page.statusCode() == 503 || page.statusCode() == 404)
        && System.nanoTime() - start < TimeUnit.MINUTES.toNanos(5)) {
      Thread.sleep(10);
      page = get(path, "Host", host);
    }
    Lab.check(page.statusCode() == 200 && page.body().contains(text), "the page at " + host + path);
  }

  Use use() throws IOException {
    jcmd("GC.run");
    String memory = jcmd("GC.heap_info") + jcmd("VM.metaspace scale=K");
    Map<Object, Long> sizes = new HashMap<>();
    try (Stream<Path> files = Files.walk(tomcat.base().resolve("work"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        sizes.put(requireNonNullElse(attributes.fileKey(), file), attributes.size());
      }
    }
    return new Use(
        mebibytes(memory, "garbage-first heap.*? used (\\d+)K"),
        mebibytes(memory, "Both: .*?([\\d.]+) KB \\([ \\d>]+%\\) used"),
        mebibytes(memory, "class space +used (\\d+)K"),
        sizes.values().stream().mapToLong(size -> size).sum() / 1048576.0);
  }

  private static double mebibytes(String report, String kibibytes) {
    Matcher found = Pattern.compile(kibibytes).matcher(report);
    Lab.check(found.find(), "jcmd's report");
    return Double.parseDouble(found.group(1)) / 1024;
  }

  private String jcmd(String command) throws IOException {
    String tool = Path.of(Machine.java()).resolveSibling("jcmd").toString();
    return new String(
        Machine.command(List.of(tool, Long.toString(requireNonNull(process).pid()), command))
            .start()
            .getInputStream()
            .readAllBytes(),
        UTF_8);
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }
}
