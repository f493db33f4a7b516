package dev.sitegate.system.rig;

import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.ContextConfig;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** A Tomcat within the tests' own JVM, for tests that look inside it or need many small webapps. */
public final class Embedded implements AutoCloseable {
  public final Tomcat tomcat = new Tomcat();

  public Embedded(Rig rig) throws IOException, LifecycleException {
    this(rig, false);
  }

  /** Only one Tomcat in a JVM at a time can have JNDI. */
  public Embedded(Rig rig, boolean jndi) throws IOException, LifecycleException {
    Path base = Files.createTempDirectory(rig.folder, "tomcat");
    Files.createDirectory(base.resolve("webapps"));
    tomcat.setBaseDir(base.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", Machine.LOOPBACK);
    tomcat.getEngine().setName(base.getFileName().toString());
    if (jndi) {
      tomcat.enableNaming();
    }
    tomcat.start();
    rig.keep(this);
  }

  /** A Tomcat with the probe on every path of its root context, behind the gate. */
  public static Embedded gated(Rig rig, String... more) throws IOException, LifecycleException {
    Embedded embedded = new Embedded(rig);
    embedded.deploy(
        "",
        new WebappFolder(
                Files.createTempDirectory(rig.folder, "webapp").resolve("root"), false, "/")
            .gated(rig.with(more))
            .build(),
        context -> {});
    return embedded;
  }

  /**
   * Deploys a webapp, which {@code setUp} can change first. One that fails to start stays
   * unavailable.
   */
  public StandardContext deploy(String path, Path folder, Consumer<StandardContext> setUp) {
    StandardContext context = new StandardContext();
    context.setName(path);
    context.setPath(path);
    context.setDocBase(folder.toString());
    context.addLifecycleListener(tomcat.getDefaultWebXmlListener());
    ContextConfig config = new ContextConfig();
    config.setDefaultWebXml(tomcat.noDefaultWebXmlPath());
    context.addLifecycleListener(config);
    ((StandardJarScanner) context.getJarScanner()).setScanClassPath(false);
    context.setParentClassLoader(Embedded.class.getClassLoader());
    setUp.accept(context);
    tomcat.getHost().addChild(context);
    return context;
  }

  public Http http() {
    return new Http(tomcat.getConnector().getLocalPort());
  }

  @Override
  public void close() throws LifecycleException {
    if (tomcat.getServer().getState().isAvailable()) {
      tomcat.stop();
      tomcat.destroy();
    }
  }
}
