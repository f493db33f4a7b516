package dev.sitegate.admin.web.catalog;

import dev.sitegate.admin.catalog.Reach;
import dev.sitegate.settings.Schema;
import java.util.List;
import java.util.Map;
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
    Map<String, String> inClear) {}
