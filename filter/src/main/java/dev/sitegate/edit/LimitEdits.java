package dev.sitegate.edit;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.RequestLimit;
import dev.sitegate.model.Scope;
import dev.sitegate.text.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Sets and lifts the limits on requests, also as a site document has them. */
public final class LimitEdits {
  private LimitEdits() {}

  /** Changes the entry of a site, group or app. One that is left with nothing to say is removed. */
  public static void change(
      Draft draft, Scope scope, String app, UnaryOperator<RequestLimit> edit) {
    if (!scope.isAppWide()) {
      draft.owner(scope);
    }
    if (!app.isEmpty() && draft.app(app).isFeature()) {
      throw new InvalidInputException(
          "app", "a feature has no limit of its own; its requests count for " + Names.appOf(app));
    }
    Key key = Key.limit(scope, app);
    RequestLimit limit =
        edit.apply(requireNonNullElse(Codec.LIMIT.read(draft.row(key)), RequestLimit.NONE));
    draft.put(key, limit.isEmpty() ? null : Codec.LIMIT.write(limit));
  }

  /** Reads an app's member {@code limit}. Null lifts it. */
  static void readOfApp(Draft draft, String app, JsonCursor json) {
    json.object("concurrent", "rate");
    change(
        draft, Scope.APP_WIDE, app, old -> json.isPresent() ? old.with(json) : RequestLimit.NONE);
  }

  /** Reads a site's or group's list {@code limits}. */
  static void readOwned(Draft draft, Scope scope, JsonCursor limits) {
    Set<String> seen = new HashSet<>();
    for (JsonCursor json : limits.items()) {
      String app = json.required().object("app", "concurrent", "rate").get("app").text("").strip();
      if (!seen.add(app)) {
        json.problem(
            "is a second limit for "
                + (app.isEmpty() ? "all apps" : Text.quote(app))
                + "; keep one");
      }
      json.check(
          () -> {
            if (!app.isEmpty()) {
              AppEdits.ensure(draft, app);
            }
            change(draft, scope, app, old -> old.with(json));
          });
    }
  }

  static List<Object> writeOwned(Owner owner) {
    return owner.limits().entrySet().stream()
        .map(
            limit ->
                new JsonObject().withAny("app", limit.getKey()).withAll(limit.getValue().toJson()))
        .collect(toList());
  }
}
