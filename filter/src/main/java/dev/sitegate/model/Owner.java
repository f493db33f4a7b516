package dev.sitegate.model;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A site or a group. Either has a status, an entry for some apps, and stored files. */
public abstract class Owner extends Named {
  final String description;
  final Schedule schedule;
  final boolean isProtected;
  final SmallMap<Pair> pairs;

  /** By path and then by app, where the empty name stands for all apps. */
  final SmallMap<SmallMap<StoredFile>> files;

  /** By app, with the empty name for all apps together. */
  final SmallMap<RequestLimit> limits;

  Owner(
      String key,
      String description,
      Schedule schedule,
      boolean isProtected,
      SmallMap<Pair> pairs,
      SmallMap<SmallMap<StoredFile>> files,
      SmallMap<RequestLimit> limits) {
    super(key);
    this.limits = limits;
    this.description = description;
    this.schedule = schedule;
    this.isProtected = isProtected;
    this.pairs = pairs;
    this.files = files;
  }

  public abstract Scope scope();

  /** Its name as users write it, and as URLs have it. */
  public final String id() {
    return key;
  }

  public String description() {
    return description;
  }

  public Schedule schedule() {
    return schedule;
  }

  /** Whether the admin holds changes to it until a second person approves them. */
  public boolean isProtected() {
    return isProtected;
  }

  public SmallMap<Pair> pairs() {
    return pairs;
  }

  /** The pair with this app, or {@link Pair#ABSENT}. */
  public Pair pair(String app) {
    return requireNonNullElse(pairs.get(app), Pair.ABSENT);
  }

  /** Its file at a path: the one for this app, or else the one for all apps. */
  public @Nullable StoredFile file(String app, String path) {
    SmallMap<StoredFile> byApp = files.get(path);
    if (byApp == null) {
      return null;
    }
    StoredFile ofApp = byApp.get(app);
    return ofApp != null ? ofApp : byApp.get("");
  }

  /** Its file at a path for this very app or feature. */
  public @Nullable StoredFile fileOfJust(String app, String path) {
    return filesAt(path).get(app);
  }

  /** Its own limit for this very app or, with none, for all apps together. */
  public @Nullable RequestLimit limit(String app) {
    return limits.get(app);
  }

  public Map<String, RequestLimit> limits() {
    return limits;
  }

  public boolean hasLimits() {
    return !limits.isEmpty();
  }

  public boolean hasFiles() {
    return !files.isEmpty();
  }

  public List<String> pathsBelow(String folder) {
    return files.keySet().stream().filter(path -> path.startsWith(folder)).collect(toList());
  }

  public int fileCount() {
    return files.values().stream().mapToInt(Map::size).sum();
  }

  /** Its files, sorted by path. */
  public Map<Key, StoredFile> files() {
    Map<Key, StoredFile> all = new LinkedHashMap<>();
    files.forEach(
        (path, byApp) -> byApp.forEach((app, file) -> all.put(Key.file(scope(), app, path), file)));
    return all;
  }

  /** The row of one of its entries, or null. */
  @Nullable Map<String, ?> row(Key entry) {
    Pair pair = pair(entry.app());
    if (entry.kind().isFile()) {
      return Codec.FILE.writeAny(filesAt(entry.name()).get(entry.app()));
    } else if (entry.kind().isLimit()) {
      return Codec.LIMIT.writeAny(limits.get(entry.app()));
    } else if (entry.kind().isPair()) {
      return pairs.containsKey(entry.app()) ? Codec.PAIR.write(pair.schedule()) : null;
    } else if (entry.kind() == Kind.RESTART) {
      return pair.restart().isEmpty() ? null : Codec.RESTART.write(pair.restart());
    }
    return Codec.VALUE.writeAny(pair.values().get(entry.name()));
  }

  private SmallMap<StoredFile> filesAt(String path) {
    return requireNonNullElse(files.get(path), SmallMap.empty());
  }

  /** Its files, once an entry has this row or, with null, is gone. */
  final SmallMap<SmallMap<StoredFile>> filesWith(Key entry, @Nullable Map<String, ?> row) {
    if (!entry.kind().isFile()) {
      return files;
    }
    SmallMap<StoredFile> byApp = filesAt(entry.name()).with(entry.app(), Codec.FILE.read(row));
    return files.with(entry.name(), byApp.isEmpty() ? null : byApp);
  }

  /** Its limits, once an entry has this row or, with null, is gone. */
  final SmallMap<RequestLimit> limitsWith(Key entry, @Nullable Map<String, ?> row) {
    return entry.kind().isLimit() ? limits.with(entry.app(), Codec.LIMIT.read(row)) : limits;
  }

  /** Its pairs, once an entry has this row or, with null, is gone. */
  final SmallMap<Pair> pairsWith(Key entry, @Nullable Map<String, ?> row) {
    Pair old = pair(entry.app());
    Pair changed;
    if (entry.kind().isValue()) {
      changed =
          new Pair(
              old.schedule(),
              old.values().with(entry.name(), Codec.VALUE.read(row)),
              old.restart());
    } else if (entry.kind().isPair()) {
      Schedule own = Codec.PAIR.read(row);
      changed = own == null ? null : new Pair(own, old.values(), old.restart());
    } else if (entry.kind() == Kind.RESTART) {
      changed =
          new Pair(old.schedule(), old.values(), requireNonNullElse(Codec.RESTART.read(row), ""));
    } else {
      return pairs;
    }
    return pairs.with(entry.app(), changed);
  }

  /** Its own key, and then those of all that belongs to it, each after its parents. */
  public List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    Scope scope = scope();
    keys.add(Key.level(scope, ""));
    pairs.forEach(
        (app, pair) -> {
          keys.add(Key.level(scope, app));
          if (!pair.restart().isEmpty()) {
            keys.add(new Key(Kind.RESTART, key, app, ""));
          }
          pair.values().forEach((field, value) -> keys.add(Key.value(scope, app, field)));
        });
    limits.forEach((app, limit) -> keys.add(Key.limit(scope, app)));
    if (hasFiles()) {
      keys.addAll(files().keySet());
    }
    return keys;
  }
}
