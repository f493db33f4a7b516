package dev.sitegate.admin.web.traffic;

import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.resource.LimitResource;
import dev.sitegate.admin.traffic.Usages;
import java.util.List;
import java.util.Map;

/**
 * What the page of a site's, group's or app's limits shows.
 *
 * @param level the one that the form changes
 * @param limits of each of the owner's levels
 * @param peaks by app, with the empty name for all together
 */
public record LimitSheet(
    Level level, List<LimitResource> limits, Map<String, Usages.Peaks> peaks, int running) {
  public Usages.Peaks peaksOf(String app) {
    return peaks.getOrDefault(app, Usages.Peaks.NONE);
  }

  public LimitResource.InForce inForce() {
    return limits.stream()
        .filter(limit -> limit.app().equals(level.app()))
        .findFirst()
        .orElseThrow()
        .inForce();
  }
}
