package dev.sitegate.admin.files;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Customers;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Rights;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.FileEdits;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.files.FileBytes;
import dev.sitegate.files.FileKind;
import dev.sitegate.files.FileType;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.Json;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Scope;
import dev.sitegate.model.StoredFile;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lists, reads, stores and removes the files of sites and groups. */
public final class StoredFiles {
  /**
   * A file as it is listed.
   *
   * @param app empty for all apps
   * @param kind "refused" for one that only plain SQL could have stored
   */
  public record Listed(
      String path, @JsonInclude(NON_EMPTY) String app, String kind, long size, String hash) {}

  /** One content that a file has had. */
  public record Version(long revision, Instant at, String author, StoredFile file) {}

  /**
   * What visitors get at a path.
   *
   * @param source whose it is, in words
   * @param content null if the admin does not have it
   */
  public record Served(String source, @Nullable FileBytes content) {}

  private static final int MOST_VERSIONS = 50;

  private final CatalogStore store;
  private final Originals originals;

  public StoredFiles(CatalogStore store, Originals originals) {
    this.store = store;
    this.originals = originals;
  }

  /** With an app, only those that are stored for just that app. */
  public static List<Listed> list(Actor actor, Catalog catalog, Scope owner, String app) {
    return CatalogStore.owner(actor, catalog, owner).files().entrySet().stream()
        .filter(file -> app.isEmpty() || file.getKey().app().equals(app))
        .filter(file -> Customers.seesFile(actor, file.getKey().name()))
        .map(file -> listed(file.getKey(), file.getValue()))
        .toList();
  }

  private static Listed listed(Key key, StoredFile file) {
    FileType type = FileType.find(key.name());
    return new Listed(
        key.name(),
        key.app(),
        type == null ? "refused" : type.kind().toString(),
        file.size(),
        file.hash());
  }

  /** The file, if there is one. */
  public static Optional<StoredFile> find(Actor actor, Catalog catalog, Key key) {
    CatalogStore.owner(actor, catalog, key.scope());
    if (!Customers.seesFile(actor, key.name())) {
      InvalidInputException.at("path", () -> FileType.of(key.name()));
      throw Customers.notTheirKindOfFile();
    }
    return Optional.ofNullable(catalog.row(key)).map(StoredFile::fromRow);
  }

  public static StoredFile get(Actor actor, Catalog catalog, Key key) {
    return find(actor, catalog, key)
        .orElseThrow(() -> new Refusal(Refusal.Why.NOT_FOUND, Text.oneLine("There is no " + key)));
  }

  public FileBytes content(StoredFile file) {
    return new FileBytes(store.content(file.hash()));
  }

  /**
   * The file itself, or else what it would take the place of: a stored one that comes later, or the
   * app's own.
   */
  public Optional<Served> served(Actor actor, Catalog catalog, Key key) {
    find(actor, catalog, key);
    Owner owner = CatalogStore.owner(actor, catalog, key.scope());
    for (Owner each : CatalogStore.withGroups(catalog, owner)) {
      StoredFile file = each.file(key.app(), key.name());
      if (file != null) {
        String source =
            each.equals(owner)
                ? "the one that is stored here"
                : actor.isCustomer() ? "the usual one" : "that of the group " + each.id();
        return Optional.of(new Served(source, content(file)));
      }
    }
    if (originals.isInFolderOf(actor, key)) {
      return Optional.of(new Served("the one in the site’s folder on the nodes", null));
    }
    return originals
        .find(actor, catalog, key)
        .map(file -> new Served("the app’s own", originals.content(file).orElse(null)));
  }

  /**
   * What the file has been, newest first, as far as the history knows. Those of an earlier site of
   * this name are left out.
   */
  public List<Version> versions(Actor actor, Key key) {
    find(actor, store.read(), key);
    Key owner = Key.level(key.scope(), "");
    return store
        .database()
        .list(
            row ->
                new Version(
                    row.getLong(1),
                    row.getTimestamp(2).toInstant(),
                    row.getString(3),
                    StoredFile.fromRow(Json.members(Json.parseStored(row.getString(4))))),
"""
select number, at, author, after from $ns.change c join $ns.revision on number = c.revision
where (site, kind, app, name) = (?, ?, ?, ?) and after is not null and before is distinct from after
  and number >= (select coalesce(max(revision), 0) from $ns.change
                 where (site, kind, app, name) = (?, ?, '', '') and before is null)
order by number desc limit ?
""",
            key.ownerId(),
            key.kind().table(),
            key.app(),
            key.name(),
            owner.ownerId(),
            owner.kind().table(),
            MOST_VERSIONS);
  }

  /** The content that a revision gave the file. */
  public FileBytes content(Actor actor, Key key, long revision) {
    return content(
        versions(actor, key).stream()
            .filter(version -> version.revision() == revision)
            .findFirst()
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Why.NOT_FOUND, "The file has no version of revision " + revision))
            .file());
  }

  public Result put(Actor actor, Key key, byte[] content) {
    return put(actor, Map.of(key, content), List.of());
  }

  /** Stores files in one commit, and removes those of the {@code unused} that the actor may. */
  public Result put(Actor actor, Map<Key, byte[]> files, List<Key> unused) {
    List<String> doubts = new ArrayList<>();
    files.forEach(
        (key, content) -> {
          actor.requireReach(key.scope());
          doubts.addAll(originals.doubts(actor, store.read(), key));
          Pictures.faultOf(key.name(), content)
              .ifPresent(fault -> doubts.add(key.name() + " " + fault));
        });
    unused.forEach(key -> actor.requireReach(key.scope()));
    return store.write(
        actor,
        draft -> {
          unused.stream()
              .filter(key -> Rights.mayChangeFile(actor, key))
              .forEach(key -> draft.put(key, null));
          files.forEach(
              (key, content) -> {
                FileEdits.put(draft, key, content);
                noteLimits(draft, key);
              });
          doubts.forEach(draft::note);
        });
  }

  private static void noteLimits(Draft draft, Key key) {
    FileKind kind = FileType.of(key.name()).kind();
    if (kind == FileKind.TEMPLATE) {
      draft.note(
          key.name()
              + " is a template, which only nodes with "
              + ConfigKey.FILES_TEMPLATES
              + "=true run");
    } else if (kind == FileKind.DESIGN
        && draft.owner(key.scope()).file(key.app(), CurtainFiles.HTML) != null) {
      draft.note("The stored curtain.html comes before this design; remove that to show it");
    }
  }

  public Result remove(Actor actor, Key key) {
    actor.requireReach(key.scope());
    return store.write(
        actor,
        draft -> {
          get(actor, draft.base(), key);

          draft.put(key, null);
        });
  }
}
