package dev.sitegate.admin.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.django.DjangoDump;
import dev.sitegate.admin.django.SysconfigExport;
import dev.sitegate.admin.formats.Format;
import dev.sitegate.admin.formats.TableReader;
import dev.sitegate.admin.formats.TableWriter;
import dev.sitegate.admin.formats.YamlSource;
import dev.sitegate.admin.formats.YamlWriter;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.DocumentReader;
import dev.sitegate.edit.DocumentWriter;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Heading;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Exports and imports site documents, and imports what Django projects have. */
public final class Documents {
  /**
   * How to import.
   *
   * @param replace whether to remove what the document does not mention, rather than merge
   * @param quiet whether to leave the applications' listeners uncalled
   * @param site where a django-sysconfig export goes; empty for app-wide
   * @param format null to tell it by the name, or else by the content
   */
  public record Options(boolean replace, boolean quiet, String site, @Nullable Format format) {
    public static final Options MERGE = new Options(false, false, "");

    public Options(boolean replace, boolean quiet, String site) {
      this(replace, quiet, site, null);
    }
  }

  /** Whatever an admin can export it has held in memory, so only the heap limits an import. */
  public static final long MOST_BYTES = Runtime.getRuntime().maxMemory();

  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private final CatalogStore store;

  public Documents(CatalogStore store) {
    this.store = store;
  }

  /** The sites that the actor sees. Nothing but the writing can fail from here on. */
  public TextFiles.Content export(Actor actor, Format format) {
    Catalog catalog = store.read();
    if (format == Format.CSV) {
      return new TableWriter(
              catalog, catalog.sites().stream().filter(site -> actor.sees(site.id())).toList())
          ::writeTo;
    }
    Map<String, Object> document =
        DocumentWriter.export(catalog, store.vault(), store::content, actor.grant().sites());
    return format == Format.YAML
        ? out -> YamlWriter.write(document, out)
        : out -> Json.writeIndented(document, out);
  }

  /** Like {@link #export}, to be saved. Excel takes a table for UTF-8 only if it is marked so. */
  public TextFiles.Content exportAsFile(Actor actor, Format format) {
    TextFiles.Content document = export(actor, format);
    return out -> {
      if (format == Format.CSV) {
        out.write(BYTE_ORDER_MARK);
      }
      document.writeTo(out);
    };
  }

  /** Imports a file in any format: all of it, or nothing. */
  public Result importFrom(Actor actor, String name, Path file, Options options)
      throws IOException {
    actor.require(Role.ADMIN);
    Format format =
        options.format() != null
            ? options.format()
            : Format.ofName(name).orElseGet(() -> Format.ofContent(file));
    if (format == Format.JSON) {
      return importFrom(actor, JsonSource.of(name, file), options);
    } else if (format == Format.CSV && (options.replace() || !options.site().isEmpty())) {
      throw new InvalidInputException(
          "",
          "A table is always merged, and names its own sites; only a site document can replace what"
              + " is stored");
    }
    try {
      byte[] bytes = Files.readAllBytes(file);
      if (format == Format.CSV) {
        return write(actor, options, TableReader.of(name, bytes));
      }
      YamlSource source = new YamlSource(name, bytes);
      return write(actor, options, draft -> source.read(json -> read(draft, json, options)));
    } catch (OutOfMemoryError e) {
      throw tooLarge();
    }
  }

  /** Imports JSON: all of it, or nothing. */
  public Result importFrom(Actor actor, JsonSource source, Options options) {
    actor.require(Role.ADMIN);
    try {
      Object parsed = source.parse();
      return write(
          actor, options, draft -> source.read(parsed, json -> read(draft, json, options)));
    } catch (OutOfMemoryError e) {
      throw tooLarge();
    }
  }

  /**
   * Imports a stream, by way of a temporary file, since the line of an error takes a second
   * reading.
   */
  public Result importFrom(Actor actor, String name, InputStream content, Options options)
      throws IOException {
    actor.require(Role.ADMIN);
    Path spool = Files.createTempFile("sitegate-import", ".json");
    try {
      try (OutputStream out = Files.newOutputStream(spool)) {
        long size = 0;
        for (byte[] chunk = content.readNBytes(1 << 16);
            chunk.length > 0;
            chunk = content.readNBytes(1 << 16)) {
          size += chunk.length;
          if (size > MOST_BYTES) {
            throw tooLarge();
          }
          out.write(chunk);
        }
      }
      return importFrom(actor, name, spool, options);
    } finally {
      Files.delete(spool);
    }
  }

  private Result write(Actor actor, Options options, Consumer<Draft> reading) {
    return store.write(options.quiet(), actor, reading.andThen(GroupNotes::ofMoves));
  }

  public static Refusal tooLarge() {
    return new Refusal(
        Refusal.Why.TOO_LARGE,
        "The document does not fit into the admin's heap of "
            + Text.count(MOST_BYTES >> 20, "megabyte")
            + "; give it more with java -Xmx");
  }

  private static Draft read(Draft draft, JsonCursor json, Options options) {
    boolean sysconfig = SysconfigExport.recognises(json);
    boolean dump = json.value() instanceof List;
    if (!options.site().isEmpty() && !sysconfig) {
      json.problem(
          "only a django-sysconfig export goes into one site; this document names its own sites");
    } else if (options.replace() && (sysconfig || dump)) {
      json.problem(
          "only a site document can replace what is stored; a Django file is always merged");
    } else if (json.has("app") && json.has("sections")) {
      json.problem("this is a schema, not a site document; give it to app add");
    } else if (sysconfig) {
      SysconfigExport.read(draft, json, options.site());
    } else if (dump) {
      DjangoDump.read(draft, json);
    } else if (options.replace()) {
      replace(draft, json);
    } else {
      new DocumentReader(draft, true).read(json);
    }
    return draft;
  }

  /** Nodes own the schemas and documents hold no preview links, so those stay with what stays. */
  private static void replace(Draft draft, JsonCursor json) {
    if (!json.get("sites").isPresent()) {
      json.get("sites")
          .problem("is required to replace what is stored; write {} to remove every site");
      return;
    }
    Catalog base = draft.base();
    Set<String> named = new HashSet<>(Json.members(json.get("apps").value()).keySet());
    Stream.of("sites", "groups")
        .flatMap(owners -> Json.members(json.get(owners).value()).values().stream())
        .forEach(owner -> named.addAll(Json.members(Json.members(owner).get("apps")).keySet()));
    base.forEachSite(site -> SiteEdits.remove(draft, site.id()));
    base.groups().keySet().forEach(group -> GroupEdits.remove(draft, group));
    base.apps()
        .forEach(
            (id, app) -> {
              if (named.stream().noneMatch(name -> name.strip().equals(id))) {
                AppEdits.remove(draft, id);
                return;
              }
              app.keys().stream()
                  .filter(key -> key.kind().isValue() || key.kind() == Kind.APP_ADOPTED)
                  .forEach(key -> draft.put(key, null));
              draft.put(Key.app(id), Codec.HEADING.write(Heading.NEW));
            });
    new DocumentReader(draft, true).read(json);
    base.forEachEntry(
        (key, row) -> {
          if (key.kind().has(Kind.Trait.NOT_IN_DOCUMENTS)
              && key.parents().stream().allMatch(parent -> draft.row(parent) != null)) {
            draft.put(key, row);
          }
        });
  }
}
