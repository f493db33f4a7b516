package dev.sitegate.edit;

import dev.sitegate.input.Limits;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.CatalogBuilder;
import dev.sitegate.model.Change;
import dev.sitegate.model.Group;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.StoredFile;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.settings.UnknownSiteException;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A change in the making. It reads as if it were already made, and is committed whole or not at
 * all.
 */
public final class Draft {
  private final Catalog base;
  private final CatalogBuilder state;
  private final Map<String, Schema> declared;
  private final Vault vault;
  private final Instant now;
  private final Map<Key, @Nullable Map<String, ?>> before = new HashMap<>();
  private final Map<String, AppSettings> settings = new HashMap<>();
  private final Map<String, byte[]> contents = new HashMap<>();
  private final Set<Key> copies = new HashSet<>();
  private final List<String> notes = new ArrayList<>();
  private final Set<Key> closed = new HashSet<>();
  private @Nullable Map<String, String> sitesByLowerCase;
  private Runnable onEachEntry = () -> {};
  private int slowValues;

  /** What {@link #changes} gave, until the next {@link #put}. Each check of a write asks for it. */
  private @Nullable List<Change> listed;

  /** {@code declared} are the writer's own schemas, which count over the published ones. */
  public Draft(Catalog base, Map<String, Schema> declared, Vault vault, Instant now) {
    this.base = base;
    this.state = base.edit();
    this.declared = declared;
    this.vault = vault;
    this.now = now;
  }

  /** The catalog as it was before this draft. */
  public Catalog base() {
    return base;
  }

  /**
   * Runs this before the draft takes in one more entry. It may throw, to keep the draft from
   * growing.
   */
  public void onEachEntry(Runnable check) {
    onEachEntry = check;
  }

  /**
   * Runs the check of a value. A pattern may take 50 ms to give up on one, so after a few of those
   * the values of fields with patterns are refused unseen.
   */
  Object checked(Scope scope, Field field, Supplier<Object> check) {
    if (slowValues >= Limits.SLOW_VALUES && field.hasPattern()) {
      throw new BadValueException(
          scope,
          Map.of(
              field.toString(),
              List.of(
                  "is not checked, because "
                      + slowValues
                      + " values before it took too long to match")));
    }
    try {
      return check.get();
    } catch (BadValueException e) {
      slowValues += Field.tookTooLong(e) ? 1 : 0;
      throw e;
    }
  }

  Vault vault() {
    return vault;
  }

  public Instant now() {
    return now;
  }

  public @Nullable Map<String, ?> row(Key key) {
    return state.row(key);
  }

  /** Gives an entry a row, or removes it if the row is null. Checks nothing. */
  public void put(Key key, @Nullable Map<String, ?> row) {
    listed = null;
    copies.remove(key);
    if (!before.containsKey(key)) {
      onEachEntry.run();
      before.put(key, base.row(key));
    }
    state.put(key, row);
    if (key.scope().isAppWide() && !key.kind().isValue()) {
      settings.remove(key.app());
    } else if (key.kind() == Kind.SITE && sitesByLowerCase != null) {
      sitesByLowerCase.compute(
          key.ownerId().toLowerCase(Locale.ROOT),
          (lower, old) -> row == null ? null : key.ownerId());
    }
  }

  /** Like {@link #put}, for a new site that is given what another site has stored already. */
  void putCopy(Key key, @Nullable Map<String, ?> row) {
    put(key, row);
    copies.add(key);
  }

  /**
   * Whether the entry is a clone's copy of another site's, and so brings nothing new into the
   * store.
   */
  public boolean isCopy(Key key) {
    return copies.contains(key);
  }

  public Site site(String id) {
    Site site = state.site(id);
    if (site == null) {
      throw new UnknownSiteException(id);
    }
    return site;
  }

  /** The site or group of a scope. */
  public Owner owner(Scope scope) {
    Owner owner = state.owner(scope);
    if (owner == null) {
      throw new UnknownSiteException(scope);
    }
    return owner;
  }

  public Map<String, Group> groups() {
    return state.groups();
  }

  /** The contents of the files that this draft has been given, by hash. */
  public Map<String, byte[]> contents() {
    return contents;
  }

  public App app(String id) {
    App app = state.apps().get(id);
    if (app == null) {
      throw new UnknownAppException(id, state.apps().keySet());
    }
    return app;
  }

  public boolean hasSite(String id) {
    return state.site(id) != null;
  }

  public @Nullable String siteOfHost(String host) {
    return state.siteOfHost(host);
  }

  public boolean hasApp(String id) {
    return state.apps().containsKey(id);
  }

  /** An app's schema and choices, by which its values are judged. */
  public AppSettings settings(String app) {
    return settings.computeIfAbsent(
        app, id -> new AppSettings(app(id), declared.get(id), Map.of()));
  }

  /** Whether a schema that is no older than the writer's own makes the setting a secret. */
  boolean isPublishedAsSecret(SettingPath path) {
    Schema own = declared.get(path.app());
    if (own == null) {
      return false;
    }
    Schema published = AppSettings.of(app(path.app())).schema();
    Field field = published.fields().get(path.field());
    return field != null && field.isSecret() && published.version() >= own.version();
  }

  CatalogBuilder state() {
    return state;
  }

  /** The site whose id is this one in any letter case, or null. */
  @Nullable String siteSpelledLike(String id) {
    if (sitesByLowerCase == null) {
      Map<String, String> index = new HashMap<>();
      Consumer<String> add = site -> index.put(site.toLowerCase(Locale.ROOT), site);
      base.forEachSite(site -> Optional.of(site.id()).filter(this::hasSite).ifPresent(add));
      before.keySet().stream()
          .map(Key::scope)
          .filter(Scope::isSite)
          .map(Scope::id)
          .filter(this::hasSite)
          .forEach(add);
      sitesByLowerCase = index;
    }
    return sitesByLowerCase.get(id.toLowerCase(Locale.ROOT));
  }

  /** Tells the writer of something that is no error, but that they should know. */
  public void note(String note) {
    notes.add(Text.oneLine(note));
  }

  /** The levels that this draft has curtained or disabled, also those that were so already. */
  public Set<Key> closed() {
    return closed;
  }

  public List<String> notes() {
    return notes;
  }

  /** The entries that differ from the base, in the order of {@link Change#inSafeOrder}. */
  public List<Change> changes() {
    listed = listed != null ? listed : List.copyOf(listChanges());
    return listed;
  }

  private List<Change> listChanges() {
    List<Change> changes = new ArrayList<>();
    before.forEach(
        (key, old) -> {
          Map<String, ?> row = state.row(key);
          if (!Objects.equals(old, row)) {
            byte[] content =
                row != null && key.kind().isFile()
                    ? contents.get(StoredFile.fromRow(row).hash())
                    : null;
            changes.add(new Change(key, old, row, content));
          }
        });
    return Change.inSafeOrder(changes);
  }

  /** The catalog that this draft leads to. */
  public Catalog result(Revision revision) {
    return state.build(revision);
  }
}
