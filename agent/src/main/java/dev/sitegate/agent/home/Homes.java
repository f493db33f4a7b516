package dev.sitegate.agent.home;

import static java.util.stream.Collectors.toSet;

import dev.sitegate.agent.Callers;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.WebappRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sites' folders, and which of them the calling code has. Thread-safe. */
public final class Homes {
  private static final StackWalker STACK =
      StackWalker.getInstance(
          Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES));

  /** Works with files of the JVM's or of Tomcat's, whoever has called it. */
  private static final Pattern FOR_ALL =
      Pattern.compile(
          "(sun\\.security\\.(ssl|provider|krb5)|sun\\.(font|awt)|jdk\\.internal\\.loader|org\\.apache\\.juli)\\..*"
              + "|java\\.util\\.prefs\\.FileSystemPreferences.*"
              + "|java\\.security\\.Security.*|java\\.util\\.logging\\.LogManager.*");

  /** Tomcat itself, without the libraries that it brings for applications to use. */
  private static final Pattern CONTAINER =
      Pattern.compile(
          "(org\\.apache\\.(catalina|coyote|jasper(?!\\.el\\.|\\.runtime\\.)|tomcat(?!\\.dbcp\\.|\\.jdbc\\.|\\.util\\.http\\.fileupload\\.))"
              + "|org\\.eclipse\\.jdt)\\..*");

  /** These read a property for their caller, and do not keep its value. */
  private static final Pattern READS_FOR_CALLER =
      Pattern.compile(
          "java\\.util\\.logging\\.FileHandler|((javax|jakarta)\\.el|org\\.apache\\.(jasper\\.)?el)\\..*");

  /** Whose code is using a file. */
  public static final class User {
    /** Null if the code belongs to no webapp that has started. */
    public final @Nullable Webapp webapp;

    final @Nullable SiteHome home;

    /** Whether a library outside the WAR is at work, whose statics all sites share. */
    final boolean throughLibrary;

    private User(@Nullable Webapp webapp, @Nullable SiteHome home, boolean throughLibrary) {
      this.webapp = webapp;
      this.home = home;
      this.throughLibrary = throughLibrary;
    }

    private static User of(@Nullable Webapp webapp, boolean throughLibrary) {
      return new User(webapp, webapp == null ? null : webapp.home(), throughLibrary);
    }
  }

  private static final User NOBODY = new User(null, null, false);

  private final WebappRegistry webapps;
  private final Set<Path> roots;

  /** For each folder in use, whether it has been set aside. */
  private final Map<Path, AtomicBoolean> byFolder = new ConcurrentHashMap<>();

  /** Tomcat reads a context's descriptors and opens its resources before we hear of its loader. */
  @SuppressWarnings("ThreadLocalUsage") // The agent has just one of these.
  private final ThreadLocal<@Nullable SiteHome> starting = new ThreadLocal<>();

  /** {@code roots} are the folders that hold one for each site. */
  public Homes(WebappRegistry webapps, Collection<Path> roots) {
    this.webapps = webapps;
    this.roots = Set.copyOf(roots);
  }

  public Set<Path> roots() {
    return roots;
  }

  /** Makes a site's folder if need be, as one of its contexts is about to start. */
  public void open(SiteHome home) throws IOException {
    home.follow(byFolder.computeIfAbsent(home.folder(), none -> new AtomicBoolean()));
    home.create();
  }

  /** Call it before a site's folder is moved away. */
  public void setAside(Path folder) {
    Optional.ofNullable(byFolder.remove(folder)).ifPresent(removed -> removed.set(true));
  }

  /** Says which site's context this thread is starting, or with null that it is done. */
  public void starting(@Nullable SiteHome home) {
    starting.set(home);
  }

  /**
   * Finds whose work the hooked call is. The stack tells, since Tomcat writes its logs on the
   * sites' threads, and a site's code may run on a pool that all share.
   */
  public User user() {
    return STACK.walk(
        frames ->
            userOf(
                frames
                    .dropWhile(frame -> !frame.getClassName().equals("java.lang.SitegateHooks"))
                    .iterator()));
  }

  private User userOf(Iterator<StackWalker.StackFrame> frames) {
    boolean library = false;
    while (frames.hasNext()) {
      StackWalker.StackFrame frame = frames.next();
      Class<?> type = frame.getDeclaringClass();
      Webapp webapp = webapps.of(type.getClassLoader());
      if (webapp != null) {
        return User.of(webapp, library);
      } else if (isOfStartingSite(type)) {
        return new User(null, starting.get(), library);
      } else if (frame.getMethodName().equals("<clinit>")
          || FOR_ALL.matcher(type.getName()).matches()) {
        return NOBODY;
      } else if (!library && !isJdks(type)) {
        if (isAgents(type) || CONTAINER.matcher(type.getName()).matches()) {
          return NOBODY;
        }
        library = true;
      }
    }
    Webapp webapp = webapps.of(Thread.currentThread().getContextClassLoader());
    return webapp != null ? User.of(webapp, library) : new User(null, starting.get(), library);
  }

  private static boolean isAgents(Class<?> type) {
    return String.valueOf(type.getClassLoader().getName()).startsWith("sitegate-");
  }

  private static boolean isJdks(Class<?> type) {
    return type.getModule().isNamed()
        || type.getClassLoader() == null
        || type.getName().startsWith("jdk.internal.");
  }

  private boolean isOfStartingSite(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader != null
        && starting.get() != null
        && loader.getClass().getName().endsWith("WebappClassLoader")
        && loader.equals(Thread.currentThread().getContextClassLoader());
  }

  /**
   * The calling code's value of one of {@link SiteHome#PROPERTIES}, or null if it gets the real
   * one. So does a library outside the WAR, which may keep the value and use it for every site.
   */
  public @Nullable String property(String key) {
    if (roots.isEmpty() || !SiteHome.PROPERTIES.contains(key)) {
      return null;
    }
    Class<?> reader = Callers.direct();
    Webapp webapp = webapps.of(reader.getClassLoader());
    SiteHome home = null;
    if (webapp != null) {
      home = webapp.home();
    } else if (isOfStartingSite(reader) || isFillingInDescriptor(reader)) {
      home = starting.get();
    } else if (READS_FOR_CALLER.matcher(reader.getName()).matches()) {
      home = user().home;
    }
    return home == null ? null : home.property(key);
  }

  /**
   * Tomcat fills in {@code ${user.home}}. It parses its own web.xml just once, for all contexts.
   */
  private boolean isFillingInDescriptor(Class<?> reader) {
    if (starting.get() == null || !reader.getName().startsWith("org.apache.tomcat.util.")) {
      return false;
    }
    Set<String> methods =
        STACK.walk(frames -> frames.map(StackWalker.StackFrame::getMethodName).collect(toSet()));
    return methods.contains("replaceProperties") && !methods.contains("getDefaultWebXmlFragment");
  }
}
