package dev.sitegate.admin.web.catalog;

import static java.util.stream.Collectors.toSet;

import dev.sitegate.admin.catalog.Reach;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.Section;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the settings page shows of one app, for a site, a group or all sites.
 *
 * @param orphans the names of stored values for which the schema has no field
 * @param reach which sites these values apply to; null on a site's own page
 * @param pinned by a setting's full path, how many nodes have pinned its value
 * @param inClear by a setting's name, a warning that its secret is stored unencrypted
 */
public record SettingsSheet(
    Schema schema,
    List<SettingInput> inputs,
    List<String> orphans,
    @Nullable Reach reach,
    Map<String, Long> pinned,
    Map<String, String> inClear) {
  /** Those that have an input, so that a customer learns nothing of the others. */
  public List<Section> sections() {
    Set<String> shown =
        inputs.stream().map(input -> input.field().path().section()).collect(toSet());
    return schema.sections().stream()
        .filter(section -> shown.contains(section.caption().name()))
        .toList();
  }
}
