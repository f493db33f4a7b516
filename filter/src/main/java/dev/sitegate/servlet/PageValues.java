package dev.sitegate.servlet;

import static java.util.stream.Collectors.toList;

import dev.sitegate.Binding;
import dev.sitegate.SiteApp;
import dev.sitegate.json.JsonObject;
import dev.sitegate.live.AppFeatures;
import dev.sitegate.live.PairView;
import dev.sitegate.model.App;
import dev.sitegate.model.Names;
import dev.sitegate.model.Site;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.text.Text;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What pages see as {@code ${sitegate}}. Plain EL does not escape, so the text here is escaped for
 * HTML already; {@code ${sitegate.raw}} has it unescaped. It is made of maps, so that it needs no
 * class of ours to be visible to the page, and it holds no secret.
 */
class PageValues extends AbstractMap<String, Object> {
  private final SiteVisit visit;

  PageValues(SiteVisit visit) {
    this.visit = visit;
  }

  /** A class of its own, since a field would make each request's instance a third larger. */
  private static final class Raw extends PageValues {
    Raw(SiteVisit visit) {
      super(visit);
    }
  }

  private boolean isEscaped() {
    return !(this instanceof Raw);
  }

  @Override
  public @Nullable Object get(@Nullable Object name) {
    Site site = visit.site();
    SiteApp app = visit.get();
    switch (String.valueOf(name)) {
      case "site":
        return Map.of("id", site.id(), "name", shown(site.displayName()));
      case "app":
        return app == null ? "" : app.app();
      case "status":
        return app == null ? "" : app.status().toString();
      case "message":
        return app == null ? "" : shown(app.message());
      case "baseTemplate":
        return visit.files.baseTemplate(site.id());
      case "settings":
        return app == null ? Map.of() : new Settings(app);
      case "features":
        return app == null ? Map.of() : new Features(app);
      case "raw":
        return isEscaped() ? new Raw(visit) : null;
      default:
        return null;
    }
  }

  @Override
  public Set<Map.Entry<String, Object>> entrySet() {
    JsonObject all = new JsonObject();
    for (String name :
        List.of(
            "site", "app", "status", "message", "baseTemplate", "settings", "features", "raw")) {
      all.with(name, get(name));
    }
    return Collections.unmodifiableMap(all).entrySet();
  }

  /**
   * An access log may print this on each line, so it is the site's id, and none of the settings.
   */
  @Override
  public String toString() {
    return visit.siteId();
  }

  private Object shown(Object value) {
    if (!isEscaped()) {
      return value;
    }
    if (value instanceof Map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      ((Map<?, ?>) value)
          .forEach((name, member) -> copy.put(shown(name), member == null ? null : shown(member)));
      return copy;
    }
    if (value instanceof List) {
      return ((List<?>) value)
          .stream().map(item -> item == null ? null : shown(item)).collect(toList());
    }
    return value instanceof String ? Text.html((String) value) : value;
  }

  /** Whether to offer each feature, by its name within the app. Any other name gives false. */
  private static final class Features extends AbstractMap<String, Boolean> {
    private final SiteApp app;

    Features(SiteApp app) {
      this.app = app;
    }

    @Override
    public Boolean get(@Nullable Object name) {
      return app.isEnabled(String.valueOf(name));
    }

    @Override
    public Set<Map.Entry<String, Boolean>> entrySet() {
      AppFeatures features = Binding.pairOf(app).app().features();
      Map<String, Boolean> all = new LinkedHashMap<>();
      for (App feature : features == null ? List.<App>of() : features.all()) {
        all.put(Names.withinApp(feature.id()), app.isEnabled(feature.id()));
      }
      return Collections.unmodifiableMap(all).entrySet();
    }
  }

  /** Answers a single name without building the whole map. */
  private final class Settings extends AbstractMap<String, Object> {
    private final SiteApp app;

    Settings(SiteApp app) {
      this.app = app;
    }

    @Override
    public @Nullable Object get(@Nullable Object name) {
      PairView pair = Binding.pairOf(app);
      Field field = pair.app().settings().schema().fields().get(String.valueOf(name));
      Object value = field == null || field.isSecret() ? null : pair.resolve(field).held();
      return value == null ? null : shown(value);
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
      Map<String, Object> all = new LinkedHashMap<>(app.all());
      all.replaceAll((name, value) -> shown(value));
      return Collections.unmodifiableMap(all).entrySet();
    }
  }
}
