package dev.sitegate.agent.container;

import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.home.SiteHome;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a running webapp's files. It refers to the webapp and its class loader only weakly, so that
 * it cannot leak them.
 */
final class WebappResources implements Webapp.Resources {
  private final Containers containers;
  private final WeakReference<ClassLoader> loader;
  private final @Nullable SiteHome home;
  private final WeakReference<@Nullable Object> subject;

  /** {@code subject} is the container's object for the webapp, if it has one yet. */
  WebappResources(
      Containers containers,
      ClassLoader loader,
      @Nullable Object subject,
      @Nullable SiteHome home) {
    this.containers = containers;
    this.home = home;
    this.loader = new WeakReference<>(loader);
    this.subject = new WeakReference<>(subject);
  }

  @Override
  public List<byte[]> read(String name) throws IOException {
    List<byte[]> found = new ArrayList<>();
    String relative = name.replaceFirst("^/+", "");
    ClassLoader classes = loader.get();
    for (URL url :
        classes == null ? List.<URL>of() : Collections.list(classes.getResources(relative))) {
      URLConnection connection = url.openConnection();
      connection.setUseCaches(false);
      add(connection.getInputStream(), found);
    }
    // Once the application has saved the file, the container's cache may still give it the old one.
    add(classes == null ? null : classes.getResourceAsStream(relative), found);
    Object webapp = subject.get();
    if (webapp != null) {
      add(
          (InputStream)
              new ContainerObject(containers.webapp(webapp).servletContext())
                  .call("getResourceAsStream", "/" + relative),
          found);
    }
    File file =
        home == null || new File(name).isAbsolute()
            ? new File(name)
            : new File(home.folder().toFile(), name);
    if (file.isFile()) {
      add(new FileInputStream(file), found);
    }
    return found;
  }

  private static void add(@Nullable InputStream content, List<byte[]> found) throws IOException {
    if (content != null) {
      try (InputStream in = content) {
        found.add(in.readAllBytes());
      }
    }
  }
}
