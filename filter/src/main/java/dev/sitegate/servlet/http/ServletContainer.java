package dev.sitegate.servlet.http;

import static java.util.stream.Collectors.toList;

import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The containers that Sitegate knows, each with its hook and its quirks. Code elsewhere asks about
 * a quirk, and never for a container by name. A new container is a constant here and a hook in
 * {@code dev.sitegate.servlet.container}.
 */
@SuppressWarnings("ImmutableEnumChecker") // The list and the set are immutable copies.
public enum ServletContainer {
  TOMCAT(
      "Tomcat from 8.5",
      "org\\.apache\\.catalina\\..*",
      "TomcatValve",
      List.of(
          "org.apache.catalina.", "org.apache.coyote.", "org.apache.jasper.", "org.apache.tomcat."),
      Quirk.HIDES_MAPPINGS_ON_ALL_SERVLETS),
  JETTY(
      "Jetty from 9.4",
      "org\\.eclipse\\.jetty\\.ee.*",
      "JettyHandler",
      List.of("org.eclipse.jetty."),
      Quirk.WRAPS_EACH_DISPATCH,
      Quirk.REVERSES_FILTERS_ON_ALL_SERVLETS),
  OLDER_JETTY(
      "Jetty from 9.4",
      "org\\.eclipse\\.jetty\\.(servlet|webapp).*",
      "OlderJettyHandler",
      List.of("org.eclipse.jetty."),
      Quirk.WRAPS_EACH_DISPATCH,
      Quirk.REVERSES_FILTERS_ON_ALL_SERVLETS),
  UNDERTOW(
      "Undertow",
      "io\\.undertow\\..*",
      "UndertowHandler",
      List.of("io.undertow.", "org.xnio."),
      Quirk.LOSES_PREFIX_WITH_FOLDER_SLASH);

  /**
   * A way in which a container differs from the others, and which code outside its hook must know.
   */
  public enum Quirk {
    /** A dispatch puts a wrapper with the new URI on top of the application's, not beneath them. */
    WRAPS_EACH_DISPATCH,
    /** The filters that are mapped on every servlet run in the reverse of their declared order. */
    REVERSES_FILTERS_ON_ALL_SERVLETS,
    /** A filter's registration does not list its mapping on every servlet. */
    HIDES_MAPPINGS_ON_ALL_SERVLETS,
    /** After a forward to a folder, its redirect that adds the slash leaves out the site. */
    LOSES_PREFIX_WITH_FOLDER_SLASH
  }

  private static final List<ServletContainer> ALL = List.of(values());

  private final String versions;
  private final Pattern contextClass;
  private final String hook;
  private final List<String> packages;
  private final Set<Quirk> quirks;

  ServletContainer(
      String versions, String contextClass, String hook, List<String> packages, Quirk... quirks) {
    this.versions = versions;
    this.contextClass = Pattern.compile(contextClass);
    this.hook = hook;
    this.packages = packages;
    this.quirks = Set.of(quirks);
  }

  /** The container that runs a webapp, or null for one that has no hook. */
  public static @Nullable ServletContainer of(ServletContext context) {
    return ALL.stream()
        .filter(container -> container.contextClass.matcher(context.getClass().getName()).matches())
        .findFirst()
        .orElse(null);
  }

  /** Whether an object, such as a context or a request, was made by a container with that quirk. */
  public static boolean has(Quirk quirk, Object made) {
    for (int i = 0; i < ALL.size(); i++) {
      if (ALL.get(i).quirks.contains(quirk) && ALL.get(i).owns(made.getClass().getName())) {
        return true;
      }
    }
    return false;
  }

  /** Whether a class is a container's own, rather than an application's. */
  public static boolean anyOwns(String className) {
    return ALL.stream().anyMatch(container -> container.owns(className));
  }

  /** The containers that have a hook, for a message. */
  public static String inWords() {
    List<String> names =
        ALL.stream().map(container -> container.versions).distinct().collect(toList());
    return String.join(", ", names.subList(0, names.size() - 1))
        + ", or "
        + names.get(names.size() - 1);
  }

  public boolean owns(String className) {
    for (int i = 0; i < packages.size(); i++) {
      if (className.startsWith(packages.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** The simple name of its hook's class. */
  public String hook() {
    return hook;
  }
}
