package dev.sitegate.live;

import dev.sitegate.files.FileBytes;
import dev.sitegate.files.FileKind;
import dev.sitegate.files.FileType;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Group;
import dev.sitegate.model.Names;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Site;
import dev.sitegate.model.StoredFile;
import dev.sitegate.store.StoreException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored files that apply to one app on one site: the site's own, and then its groups'. */
public final class OwnerFiles {
  /** Where the bytes of stored files come from. */
  public interface Contents {
    /** Null while the content has not arrived. */
    @Nullable FileBytes get(StoredFile file);

    boolean runsTemplates();

    /** As {@link FileType#find} gives it, for the path of a stored file. */
    default @Nullable FileType typeOf(String path) {
      return FileType.find(path);
    }
  }

  /** A stored file that is this node's to serve. */
  public static final class Found {
    public final Owner owner;
    public final String path;
    public final FileType type;
    public final String hash;
    private final @Nullable FileBytes content;

    Found(Owner owner, String path, FileType type, String hash, @Nullable FileBytes content) {
      this.owner = owner;
      this.path = path;
      this.type = type;
      this.hash = hash;
      this.content = content;
    }

    /** False while the content has not arrived, or fits neither on the disk nor in memory. */
    public boolean isHere() {
      return content != null;
    }

    /**
     * Its bytes.
     *
     * @throws StoreException unless it {@link #isHere}
     */
    public FileBytes content() {
      if (content == null) {
        throw new StoreException(
            "The stored " + path + " of " + owner.scope() + " is not on this node yet", null);
      }
      return content;
    }
  }

  private final Contents cache;
  private final Site site;
  private final String app;
  private final List<Owner> owners = new ArrayList<>();

  private OwnerFiles(Contents cache, Site site, List<Group> groups, String app) {
    this.cache = cache;
    this.site = site;
    this.app = app;
    owners.add(site);
    owners.addAll(groups);
  }

  /** Null if there are none, which spares most requests any further work. */
  public static @Nullable OwnerFiles of(Contents cache, PairView pair) {
    return pair.site().hasFiles() || pair.app().groupsHaveFiles()
        ? new OwnerFiles(cache, pair.site(), pair.app().groups(), pair.app().id())
        : null;
  }

  /** Like {@link #of(Contents, PairView)}. The app is empty for a path outside the site's apps. */
  public static @Nullable OwnerFiles of(Contents cache, Catalog catalog, Site site, String app) {
    List<Group> groups = catalog.groupsOf(site);
    return site.hasFiles() || groups.stream().anyMatch(Group::hasFiles)
        ? new OwnerFiles(cache, site, groups, app)
        : null;
  }

  /**
   * The site's files for an app, with the groups in this order. For a feature, only those count
   * that are stored for just that.
   */
  public OwnerFiles with(String otherApp, List<Group> groups) {
    return new OwnerFiles(cache, site, groups, otherApp);
  }

  /**
   * The first of these paths that the first owner with any of them has. Templates count only on a
   * node that runs them.
   */
  public @Nullable Found find(List<String> paths) {
    for (Owner owner : owners) {
      for (String path : paths) {
        Found found = find(owner, path);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  /** One owner's file at a path, or null. */
  public @Nullable Found find(Owner owner, String path) {
    StoredFile file = Names.isFeature(app) ? owner.fileOfJust(app, path) : owner.file(app, path);
    FileType type = file == null ? null : cache.typeOf(path);
    return file != null
            && type != null
            && (type.kind() != FileKind.TEMPLATE || cache.runsTemplates())
        ? new Found(owner, path, type, file.hash(), cache.get(file))
        : null;
  }

  public @Nullable Found find(String path) {
    return find(List.of(path));
  }

  /**
   * Changes whenever any of the templates does that this node would run. Empty if there are none.
   */
  public String templatesVersion() {
    StringBuilder version = new StringBuilder();
    for (Owner owner : cache.runsTemplates() ? owners : List.<Owner>of()) {
      for (String path : owner.pathsBelow(FileType.TEMPLATES)) {
        StoredFile file = owner.file(app, path);
        if (file != null && cache.get(file) != null) {
          version.append(path).append(file.hash());
        }
      }
    }
    return version.toString();
  }
}
