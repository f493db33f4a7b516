package dev.sitegate.servlet.webapp;

import static java.util.stream.Collectors.toList;

import dev.sitegate.gate.UrlPatterns;
import jakarta.servlet.ServletContext;
import jakarta.servlet.descriptor.JspConfigDescriptor;
import jakarta.servlet.descriptor.JspPropertyGroupDescriptor;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A webapp's {@code jsp-property-group}s. A container applies them by a file's real path, so one on
 * {@code /shop/*} misses a site's own {@code /shop/a.jsp}.
 */
public final class JspGroups {
  private final List<JspPropertyGroupDescriptor> groups;

  public JspGroups(ServletContext context) {
    JspConfigDescriptor config = configOf(context);
    this.groups = config == null ? List.of() : List.copyOf(config.getJspPropertyGroups());
  }

  /** A mock's context has no JSPs, and refuses the question. */
  private static @Nullable JspConfigDescriptor configOf(ServletContext context) {
    try {
      return context.getJspConfigDescriptor();
    } catch (UnsupportedOperationException mock) {
      return null;
    }
  }

  public List<String> patterns() {
    return groups.stream().flatMap(group -> group.getUrlPatterns().stream()).collect(toList());
  }

  /** Whether a group makes the file a JSP, whatever its name ends in. */
  public boolean cover(String file) {
    return !groups.isEmpty() && groups.stream().anyMatch(group -> patternFor(group, file) != null);
  }

  /**
   * Whether a site's file may stand in for the original without the groups that it misses. A
   * prelude may be a login check, and a JSP that is not taken for one is sent as source.
   */
  public boolean allow(
      String original, String override, boolean namedLikePage, Set<String> problems) {
    String lost = null;
    boolean safe = true;
    for (JspPropertyGroupDescriptor group : groups) {
      String pattern = patternFor(group, original);
      if (safe && pattern != null && patternFor(group, override) == null) {
        lost = pattern;
        safe =
            namedLikePage
                && group.getIncludePreludes().isEmpty()
                && group.getIncludeCodas().isEmpty();
      }
    }
    if (lost != null) {
      problems.add(
          override
              + (safe ? " is served without" : " is not served, because it lacks")
              + " the jsp-property-group on "
              + lost
              + "; add <url-pattern>"
              + override.substring(0, override.length() - original.length())
              + lost
              + "</url-pattern> to that group");
    }
    return safe;
  }

  private static @Nullable String patternFor(JspPropertyGroupDescriptor group, String file) {
    return group.getUrlPatterns().stream()
        .filter(pattern -> UrlPatterns.matches(pattern, file))
        .findFirst()
        .orElse(null);
  }
}
