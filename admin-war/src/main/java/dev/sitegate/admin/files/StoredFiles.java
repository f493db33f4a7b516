package dev.sitegate.admin.files;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.access.Actor;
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
import dev.sitegate.json.Json;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.model.StoredFile;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

  private final CatalogStore store;

  public StoredFiles(CatalogStore store) {
    this.store = store;
  }

  /** With an app, only those that are stored for just that app. */
  public static List<Listed> list(Actor actor, Catalog catalog, Scope owner, String app) {
    return CatalogStore.owner(actor, catalog, owner).files().entrySet().stream()
        .filter(file -> app.isEmpty() || file.getKey().app().equals(app))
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
    return Optional.ofNullable(catalog.row(key)).map(StoredFile::fromRow);
  }

  public static StoredFile get(Actor actor, Catalog catalog, Key key) {
    return find(actor, catalog, key)
        .orElseThrow(() -> new Refusal(Refusal.Why.NOT_FOUND, Text.oneLine("There is no " + key)));
  }

  public FileBytes content(StoredFile file) {
    return new FileBytes(store.content(file.hash()));
  }

  /** What the file was before its latest change, if the history knows. */
  public Optional<StoredFile> previous(Actor actor, Key key) {
    actor.requireSight(key.scope());
    return store
        .database()
        .first(
            row -> Optional.ofNullable(row.getString(1)),
            "select before from $ns.change where site = ? and kind = ? and app = ? and name = ? and"
                + " before is distinct from after order by revision desc limit 1",
            key.ownerId(),
            key.kind().table(),
            key.app(),
            key.name())
        .flatMap(before -> before)
        .map(before -> StoredFile.fromRow(Json.members(Json.parseStored(before))));
  }

  public Result put(Actor actor, Key key, byte[] content) {
    return put(actor, Map.of(key, content), List.of());
  }

  /** Stores files in one commit, and removes those of the {@code unused} that the actor may. */
  public Result put(Actor actor, Map<Key, byte[]> files, List<Key> unused) {
    for (Key key : files.keySet()) {
      actor.requireReach(key.scope());
    }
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
