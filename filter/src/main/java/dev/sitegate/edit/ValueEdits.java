package dev.sitegate.edit;

import dev.sitegate.json.Json;
import dev.sitegate.model.App;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.SettingPath;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks, seals, stores and resets the values of settings. */
public final class ValueEdits {
  private ValueEdits() {}

  /**
   * Sets values by their whole paths.
   *
   * @throws BadValueException listing the errors of all of them
   */
  public static void setAll(Draft draft, Scope scope, Map<String, ?> values) {
    Map<String, List<String>> errors = new LinkedHashMap<>();
    values.forEach(
        (path, value) -> {
          try {
            set(draft, scope, SettingPath.parse(path), value);
          } catch (BadValueException e) {
            errors.putAll(e.errors());
          }
        });
    if (!errors.isEmpty()) {
      throw new BadValueException(scope, errors);
    }
  }

  /** Checks a value against its field, seals it if it is a secret, and stores it. */
  public static void set(Draft draft, Scope scope, SettingPath path, @Nullable Object given) {
    AppSettings settings = draft.settings(path.app());
    Field field = settings.field(path.field());
    if (given == null) {
      throw new BadValueException(
          scope,
          Map.of(path.toString(), List.of("null is not a value; reset the setting instead")));
    }
    store(
        draft,
        scope,
        field,
        draft.checked(scope, field, () -> settings.accept(scope, field, given)));
  }

  /**
   * Like {@link #set}, for an import. It takes any choice while the application has yet to offer
   * its own.
   */
  public static void setImported(Draft draft, Scope scope, Field field, Object given) {
    AppSettings settings = draft.settings(field.path().app());
    store(
        draft,
        scope,
        field,
        draft.checked(scope, field, () -> settings.acceptStored(scope, field, given)));
  }

  /** Stores a Java value that its field has accepted. */
  public static void store(Draft draft, Scope scope, Field field, Object value) {
    Key key = Key.value(scope, field.path().app(), field.path().field());
    if (!field.isSecret() && draft.isPublishedAsSecret(field.path())) {
      throw new BadValueException(
          scope,
          Map.of(
              field.path().toString(),
              List.of(
                  "a newer schema than this node's makes it a secret, which this node would store"
                      + " unencrypted")));
    }
    keep(
        draft,
        key,
        field.isSecret()
            ? draft
                .vault()
                .seal(key, field.keyset(), AppSettings.textToSeal(field, value), draft.base())
            : field.type().toJson(value));
  }

  /**
   * Stores plain JSON or a sealed secret unchecked. A pair that had no entry goes on inheriting its
   * status.
   */
  public static void keep(Draft draft, Key key, Object stored) {
    if (!key.scope().isAppWide() && draft.row(Key.level(key.scope(), key.app())) == null) {
      StatusEdits.setSchedule(draft, key.scope(), key.app(), Schedule.INHERITED);
    }
    draft.put(key, Codec.VALUE.write(stored));
  }

  /** The text to seal for a value that was stored before its field became a secret. */
  public static String leftoverText(Key key, Field field, Object stored) {
    try {
      return AppSettings.textToSeal(
          field, AppSettings.of(App.bare(key.app())).acceptStored(key.scope(), field, stored));
    } catch (BadValueException misfit) {
      return stored instanceof String ? (String) stored : Json.write(stored);
    }
  }

  /** Removes the value at one level, also one whose field has left the schema. */
  public static void reset(Draft draft, Scope scope, SettingPath path) {
    if (!stored(draft, scope, path.app()).containsKey(path.field())) {
      draft.settings(path.app()).field(path.field());
    }
    draft.put(Key.value(scope, path.app(), path.field()), null);
  }

  /** Removes all of an app's values at one level. */
  public static void resetAll(Draft draft, Scope scope, String app) {
    stored(draft, scope, app)
        .keySet()
        .forEach(field -> draft.put(Key.value(scope, app, field), null));
  }

  private static Map<String, Object> stored(Draft draft, Scope scope, String app) {
    App found = draft.app(app);
    return scope.isAppWide() ? found.values() : draft.owner(scope).pair(app).values();
  }
}
