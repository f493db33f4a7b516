package dev.sitegate.admin.server;

import dev.sitegate.text.Text;
import jakarta.servlet.MultipartConfigElement;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.ErrorReportValve;

/** The admin on its own Tomcat, as {@code serve} runs it. */
public final class Server implements AutoCloseable {
  private static final int MOST_CONNECTIONS = 8_192;

  /** One that stalls within its headers takes a third of this. */
  private static final int HEAP_A_CONNECTION = 128 * 1024;

  private final Tomcat tomcat = new Tomcat();
  private final Path folder;

  /** Starts to listen. Port 0 picks a free one. */
  public Server(AdminServlet servlet, String address, int port, String contextPath)
      throws IOException {
    InetAddress bound = InetAddress.getByName(address);
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(new InetSocketAddress(bound, port));
    } catch (IOException e) {
      throw new IOException(
          "Port "
              + port
              + " on "
              + address
              + " cannot be used ("
              + e.getMessage()
              + "); choose another with --port",
          e);
    }
    this.folder = Files.createTempDirectory("sitegate-serve");
    tomcat.setBaseDir(folder.toString());
    Connector connector = new Connector();
    connector.setPort(port);
    connector.setProperty("address", bound.getHostAddress());
    long connections =
        Math.min(MOST_CONNECTIONS, Runtime.getRuntime().maxMemory() / HEAP_A_CONNECTION);
    connector.setProperty("maxConnections", Long.toString(connections));
    connector.setThrowOnFailure(true);
    tomcat.setConnector(connector);
    ErrorReportValve errors = new ErrorReportValve();
    errors.setShowReport(false);
    errors.setShowServerInfo(false);
    tomcat.getHost().getPipeline().addValve(errors);
    Context context = tomcat.addContext(contextPath, null);
    // The context lasts as long as the JVM, so it has nothing to leak.
    ((StandardContext) context).setClearReferencesThreadLocals(false);
    ((StandardContext) context).setClearReferencesRmiTargets(false);
    context.setMapperContextRootRedirectEnabled(true);
    Wrapper wrapper = Tomcat.addServlet(context, "admin", servlet);
    wrapper.setLoadOnStartup(1);
    wrapper.setAsyncSupported(true);
    wrapper.setMultipartConfigElement(new MultipartConfigElement("", -1, -1, Integer.MAX_VALUE));
    wrapper.addMapping("/*");
    try {
      tomcat.start();
    } catch (LifecycleException e) {
      close();
      throw new IOException("The server cannot start: " + Text.cause(e), e);
    }
  }

  public int port() {
    return tomcat.getConnector().getLocalPort();
  }

  @Override
  public void close() throws IOException {
    try {
      tomcat.stop();
      tomcat.destroy();
    } catch (LifecycleException e) {
      throw new IOException(e);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }
}
