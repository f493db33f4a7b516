package dev.sitegate.system.neighbours;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.system.busy.Busy;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** Puts the webapp of {@link Busy} together, and holds requests in it. */
final class BusyApp implements AutoCloseable {
  private final Path held;
  private final ExecutorService clients = Executors.newCachedThreadPool();

  BusyApp(Rig rig) throws IOException {
    this.held = Files.createDirectory(rig.folder.resolve("held"));
    rig.keep(this);
  }

  static WebappFolder folder(Path folder, boolean javax) throws IOException {
    WebappFolder webapp = new WebappFolder(folder, javax).libraries(Built.jars("log4j-1.*"));
    Built.copyClasses("busy/", folder.resolve("WEB-INF/classes"), javax);
    return webapp.xml(
        "<servlet><servlet-name>busy</servlet-name><servlet-class>%s</servlet-class><async-supported>true</async-supported></servlet>"
            + "<servlet-mapping><servlet-name>busy</servlet-name><url-pattern>/</url-pattern></servlet-mapping>",
        Busy.class.getName());
  }

  /** Sends requests that stay until {@link #release}, unless they are refused. */
  List<Future<Http.Reply>> hold(Http http, String path, String how, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                clients.submit(
                    () ->
                        new Http(http.port())
                            .get(
                                path
                                    + "?do="
                                    + how
                                    + "&in="
                                    + URLEncoder.encode(held.toString(), UTF_8))))
        .toList();
  }

  int held() {
    return Built.filesIn(held).size();
  }

  void release() {
    Built.filesIn(held).forEach(file -> file.toFile().delete());
  }

  @Override
  public void close() {
    release();
    clients.shutdownNow();
  }
}
