package dev.sitegate.admin.catalog;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.App;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.FieldJson;
import dev.sitegate.settings.schema.Injection;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.text.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The keys that the agent has seen an app read, and their adoption as settings. */
public final class Discoveries {
  private static final Pattern SOUNDS_SECRET =
      Pattern.compile(
          "passw|pwd|secret|token|credential|(api|access|private).?key", Pattern.CASE_INSENSITIVE);

  /**
   * A key that was read.
   *
   * @param reader the class that read it
   * @param setting the path of the setting that is bound to it, or empty
   */
  public record Found(
      String via,
      String key,
      String reader,
      boolean atStartUp,
      boolean inRequests,
      @JsonInclude(NON_EMPTY) String setting) {
    /** Whether adopting it makes a secret, unless the admin says otherwise. */
    public boolean soundsSecret() {
      return SOUNDS_SECRET.matcher(key).find();
    }
  }

  private final CatalogStore store;

  public Discoveries(CatalogStore store) {
    this.store = store;
  }

  /** The keys of an app whose name or reader holds the text, sorted. A key may name any site. */
  public List<Found> list(Actor actor, String app, String text) {
    actor.requireEverySite();
    Map<String, String> bound =
        bindings(AppSettings.of(CatalogStore.app(store.read(), app)).schema());
    return store
        .database()
        .list(
            row ->
                new Found(
                    row.getString(1),
                    row.getString(2),
                    row.getString(3),
                    row.getBoolean(4),
                    row.getBoolean(5),
                    bound.getOrDefault(row.getString(1) + " " + row.getString(2), "")),
            "select via, key, reader, start_up, requests from $ns.discovered_key where app"
                + " = ? and strpos(lower(key || ' ' || reader), lower(?)) > 0 order by key,"
                + " via",
            app,
            text.strip());
  }

  private static Map<String, String> bindings(Schema schema) {
    Map<String, String> bound = new HashMap<>();
    schema
        .fields()
        .values()
        .forEach(
            field ->
                field
                    .injections()
                    .forEach(
                        injection ->
                            bound.put(injection.via() + " " + injection.key(), field.toString())));
    return bound;
  }

  /**
   * Turns a key into a setting with no default, so that the app's own value stands until one is
   * set.
   */
  public Result adopt(
      Actor actor, String app, String via, String key, @Nullable Boolean secret, boolean perSite) {
    actor.requireEverySite();
    Injection injection =
        InvalidInputException.at(
            "key",
            () -> new Injection(Injection.Via.parse(via), Limits.storable(key), perSite, ""));
    if (injection.via() == Injection.Via.DATASOURCE) {
      throw new InvalidInputException(
          "via",
          "a datasource fails for each site that has no URL, so it is not adopted; bind it in a"
              + " schema");
    }
    return store.write(
        actor,
        draft -> {
          Schema schema = draft.settings(app).schema();
          String bound = bindings(schema).get(injection.toString());
          if (bound != null) {
            throw new Refusal(
                Refusal.Why.CONFLICT, Text.quote(key) + " is already managed, as " + bound);
          }
          SettingPath path =
              SettingPath.parse(app + "." + App.ADOPTED + "." + freeName(draft, app, key));
          Map<String, Object> json =
              new JsonObject()
                  .with("type", "string")
                  .with("label", key)
                  .with("secret", secret != null ? secret : SOUNDS_SECRET.matcher(key).find())
                  .with(
                      "inject",
                      List.of(
                          new JsonObject()
                              .with("via", via)
                              .with("key", key)
                              .with("perSite", perSite)));
          AppEdits.adopt(
              draft,
              app,
              requireNonNull(JsonCursor.read(json, cursor -> FieldJson.read(path, cursor))));
        });
  }

  /** A released key's values are kept, and must not become another key's. */
  private static String freeName(Draft draft, String app, String key) {
    Set<String> taken = new HashSet<>(draft.settings(app).schema().fields().keySet());
    taken.addAll(draft.app(app).values().keySet());
    draft.base().forEachOwner(owner -> taken.addAll(owner.pair(app).values().keySet()));
    String plain = key.replaceAll("[^A-Za-z0-9_]+", "_");
    String stem = plain.substring(Math.max(0, plain.length() - 58));
    if (taken.contains(App.ADOPTED + "." + stem) && !draft.app(app).adopted().containsKey(stem)) {
      draft.note(
          "The values that are kept under "
              + App.ADOPTED
              + "."
              + stem
              + " do not apply to it. To have them again, roll back that key's release instead");
    }
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> n == 1 ? stem : stem + "_" + n)
        .filter(name -> !taken.contains(App.ADOPTED + "." + name))
        .findFirst()
        .orElseThrow();
  }

  /** Gives an adopted key back to the app. Its stored values are kept. */
  public Result release(Actor actor, String app, String name) {
    actor.requireEverySite();
    return store.write(
        actor,
        draft -> {
          if (!draft.app(app).adopted().containsKey(name)) {
            throw new Refusal(
                Refusal.Why.NOT_FOUND, app + " has no adopted setting " + Text.quote(name));
          }
          draft.put(new Key(Kind.APP_ADOPTED, "", app, name), null);
        });
  }
}
