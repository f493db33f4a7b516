package dev.sitegate.spring.view;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.Sitegate;
import dev.sitegate.files.FileKind;
import dev.sitegate.files.FileType;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.servlet.WebappGate;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Where the sites keep one kind of file, such as {@code classpath:/sites/{site}/templates/}. A file
 * that is added or removed there is noticed within seconds. Thread-safe.
 */
public final class SiteResources {
  private static final String SITE = "{site}";
  private static final boolean HAS_SERVLETS =
      ClassUtils.isPresent(
          "org.springframework.web.servlet.DispatcherServlet",
          SiteResources.class.getClassLoader());
  private static final int MOST_REMEMBERED = 20_000;
  private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** A relative path that no file system or URL could read as leading out of its folder. */
  private static final Pattern PLAIN_NAME =
      Pattern.compile("(?!.*\\.\\.)(?!/)[^\\\\:%?#\\p{Cntrl}]+");

  private static final int LONGEST_NAME = 255;

  /** A file in a site's folder, or with the empty name that folder. */
  private record Name(String site, String relative) {}

  private final ResourceLoader loader;
  private final String location;
  private final ConcurrentLruCache<Name, Presence> known =
      new ConcurrentLruCache<>(MOST_REMEMBERED, Presence::new);

  /**
   * Takes a folder as Spring names resources.
   *
   * @param loader usually the application context
   * @throws IllegalArgumentException if the location lacks <code>{site}</code>
   */
  public SiteResources(ResourceLoader loader, String location) {
    if (!location.contains(SITE)) {
      throw new IllegalArgumentException(
          location + " is the same for every site; put " + SITE + " in it");
    }
    this.loader = loader;
    this.location = location.endsWith("/") ? location : location + "/";
  }

  /** The current site's own version of a file, if there is a site and it has one. */
  public Optional<Resource> find(String name) {
    String relative = name.startsWith("/") ? name.substring(1) : name;
    return relative.isEmpty() || relative.length() > LONGEST_NAME
        ? Optional.empty()
        : lookUp(relative);
  }

  /**
   * The current site's template: a stored one, where this node runs those, or else as {@link
   * #find}.
   */
  Optional<Resource> template(String name) {
    return stored()
        .map(
            files ->
                files.find(FileType.TEMPLATES + (name.startsWith("/") ? name.substring(1) : name)))
        .filter(found -> found.type.kind() == FileKind.TEMPLATE)
        .<Resource>map(
            found -> new ByteArrayResource(found.content().bytes(), "the stored " + found.path))
        .or(() -> find(name));
  }

  /** Changes whenever the current site's stored templates do. Empty if it has none. */
  static String storedVersion() {
    return stored().map(OwnerFiles::templatesVersion).orElse("");
  }

  private static Optional<OwnerFiles> stored() {
    return Sitegate.find().map(Binding::filesOf);
  }

  /** The current site's folder, if there is a site and it has one. */
  Optional<Resource> folder() {
    return lookUp("");
  }

  private Optional<Resource> lookUp(String relative) {
    return site().flatMap(site -> known.get(new Name(site, relative)).resource());
  }

  static Optional<String> site() {
    return Sitegate.find()
        .map(SiteApp::siteId)
        .or(() -> Optional.ofNullable(HAS_SERVLETS ? Requests.site() : null))
        .filter(site -> !site.isEmpty());
  }

  /** Apart, because an application that only renders mail may have no Servlet API. */
  private static final class Requests {
    static @Nullable String site() {
      return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
          ? WebappGate.siteOf(current.getRequest())
          : null;
    }
  }

  /** Whether one file or folder was there, when that was last looked at. */
  private final class Presence {
    private final String path;
    private final boolean allowed;

    // Any request may look again. Two that do so at once find the same, so there is no lock.
    private volatile Optional<Resource> found = Optional.empty();
    private volatile long staleAt = System.nanoTime();

    Presence(Name name) {
      String relative = name.relative();
      this.path = location.replace(SITE, name.site()) + relative;
      this.allowed =
          relative.isEmpty() || (PLAIN_NAME.matcher(relative).matches() && !relative.endsWith("/"));
    }

    Optional<Resource> resource() {
      if (allowed && System.nanoTime() - staleAt >= 0) {
        Resource resource = loader.getResource(path);
        found =
            Optional.of(resource)
                .filter(path.endsWith("/") ? Resource::exists : Resource::isReadable);
        staleAt = System.nanoTime() + FRESH_NANOS;
      }
      return found;
    }
  }
}
