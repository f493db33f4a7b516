package dev.sitegate.servlet;

import static java.util.stream.Collectors.toList;

import jakarta.servlet.ServletContext;
import jakarta.servlet.descriptor.JspConfigDescriptor;
import jakarta.servlet.descriptor.JspPropertyGroupDescriptor;
import java.util.List;

/**
 * A webapp's {@code jsp-property-group}s. A container applies them by a file's real path, so one on
 * {@code /shop/*} misses a site's own {@code /shop/a.jsp}.
 */
final class JspGroups {
  private final List<JspPropertyGroupDescriptor> groups;

  JspGroups(ServletContext context) {
    JspConfigDescriptor config = context.getJspConfigDescriptor();
    this.groups = config == null ? List.of() : List.copyOf(config.getJspPropertyGroups());
  }

  List<String> patterns() {
    return groups.stream().flatMap(group -> group.getUrlPatterns().stream()).collect(toList());
  }

  /** Whether a group makes the file a JSP, whatever its name ends in. */
  boolean cover(String file) {
    return groups.stream().anyMatch(group -> applies(group, file));
  }

  /** The groups that apply to the original but not to its override. */
  List<JspPropertyGroupDescriptor> lost(String original, String override) {
    return groups.stream()
        .filter(group -> applies(group, original) && !applies(group, override))
        .collect(toList());
  }

  private static boolean applies(JspPropertyGroupDescriptor group, String file) {
    return group.getUrlPatterns().stream()
        .anyMatch(
            pattern ->
                pattern.startsWith("*.")
                    ? file.endsWith(pattern.substring(1))
                    : pattern.endsWith("/*")
                        ? file.startsWith(pattern.substring(0, pattern.length() - 1))
                        : file.equals(pattern));
  }
}
