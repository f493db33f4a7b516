package dev.sitegate.admin.resource;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.json.Json;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.FeatureDefinition;
import dev.sitegate.model.Names;
import dev.sitegate.model.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A feature, with its own status on all sites.
 *
 * @param design of its curtain on all sites, as in a {@code curtain.json}
 */
public record FeatureResource(
    String id,
    String app,
    String description,
    List<String> paths,
    List<String> except,
    List<String> methods,
    @JsonProperty("default") Status byDefault,
    @JsonProperty("protected") @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean isProtected,
    @JsonUnwrapped ScheduleResource schedule,
    @Nullable Object design) {
  public static FeatureResource of(App feature) {
    FeatureDefinition definition = feature.definition();
    return new FeatureResource(
        feature.id(),
        Names.appOf(feature.id()),
        feature.description(),
        definition.paths(),
        definition.except(),
        definition.methods(),
        definition.byDefault(),
        feature.isProtected(),
        ScheduleResource.of(feature.schedule()),
        Json.sorted(feature.design()));
  }

  /** Those of one app, or with none of all. */
  public static List<FeatureResource> all(Catalog catalog, String app) {
    return (app.isEmpty()
            ? catalog.features()
            : catalog.featuresOf(CatalogStore.app(catalog, app).id()))
        .stream().map(FeatureResource::of).toList();
  }
}
