package dev.sitegate.admin.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.django.DjangoDump;
import dev.sitegate.admin.django.SysconfigExport;
import dev.sitegate.admin.formats.Format;
import dev.sitegate.admin.formats.TableReader;
import dev.sitegate.admin.formats.TableWriter;
import dev.sitegate.admin.formats.YamlSource;
import dev.sitegate.admin.formats.YamlWriter;
import dev.sitegate.admin.merge.Rebase;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.HeapBudget;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.DocumentReader;
import dev.sitegate.edit.DocumentWriter;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.FeatureEdits;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Problem;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Heading;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Names;
import dev.sitegate.model.Site;
import dev.sitegate.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
   * @param keep what stays as it is on the sites, groups and apps that exist
   * @param strict whether to refuse a document that would give a note
   */
  public record Options(
      boolean replace,
      boolean quiet,
      String site,
      @Nullable Format format,
      Set<Kept> keep,
      boolean strict) {
    public static final Options MERGE = new Options(false, false, "");

    public Options(boolean replace, boolean quiet, String site) {
      this(replace, quiet, site, null, Set.of(), false);
    }
  }

  // What an import takes from the heap, in bytes. The figures were measured, and rounded up.
  private static final int A_VALUE = 100;
  private static final int A_TEXT_BYTE = 2;
  private static final int AN_ENTRY = 550;

  /** A table or YAML is decoded whole before it is parsed. */
  private static final int A_DECODED_BYTE = 6;

  /** YAML keeps the line and the place of each value. */
  private static final int A_YAML_VALUE = 220;

  private static final int CHUNK_BYTES = 64 * 1024;
  private static final int MOST_TRIES = 4;

  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private final CatalogStore store;

  private final HeapBudget heap;

  public Documents(CatalogStore store, HeapBudget heap) {
    this.store = store;
    this.heap = heap;
  }

  /**
   * One site, or with none all that the actor sees. Each stored file is fetched only as it is
   * written.
   */
  public TextFiles.Content export(Actor actor, Format format, String site) {
    Catalog catalog = store.read();
    Site alone = site.isEmpty() ? null : CatalogStore.site(actor, catalog, site);
    if (format == Format.CSV) {
      return new TableWriter(
              catalog,
              alone != null
                  ? List.of(alone)
                  : catalog.sites().stream().filter(each -> actor.sees(each.id())).toList())
          ::writeTo;
    }
    Map<String, Object> document =
        alone != null
            ? DocumentWriter.exportSite(catalog, store.vault(), store::content, alone)
            : DocumentWriter.export(catalog, store.vault(), store::content, actor.grant().sites());
    return format == Format.YAML
        ? out -> YamlWriter.write(document, out)
        : out -> Json.writeIndented(document, out);
  }

  /** Like {@link #export}, to be saved. Excel takes a table for UTF-8 only if it is marked so. */
  public TextFiles.Content exportAsFile(Actor actor, Format format, String site) {
    TextFiles.Content document = export(actor, format, site);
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
    try (Import work = new Import(actor, options)) {
      return work.of(name, () -> Files.newInputStream(file), Files.size(file));
    }
  }

  /** Imports JSON: all of it, or nothing. */
  public Result importFrom(Actor actor, JsonSource source, Options options) {
    try (Import work = new Import(actor, options)) {
      return work.of(source);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Imports a stream. The line of an error takes a second reading, so it is kept in memory: a file
   * would hold its secrets in the clear, and outlast an admin that is killed.
   */
  public Result importFrom(Actor actor, String name, InputStream content, Options options)
      throws IOException {
    try (Import work = new Import(actor, options)) {
      List<byte[]> chunks = new ArrayList<>();
      long size = 0;
      for (byte[] chunk = content.readNBytes(CHUNK_BYTES);
          chunk.length > 0;
          chunk = content.readNBytes(CHUNK_BYTES)) {
        work.share.reserve(chunk.length);
        chunks.add(chunk);
        size += chunk.length;
      }
      return work.of(
          name,
          () ->
              new SequenceInputStream(
                  Collections.enumeration(chunks.stream().map(ByteArrayInputStream::new).toList())),
          size);
    }
  }

  /** Refuses those who may not import. Whoever can read all that is stored may make a dry run. */
  public static void authorise(Actor actor) {
    actor.require(actor.dryRun() ? Role.VIEWER : Role.ADMIN);
    actor.requireEverySite();
  }

  /** Refuses a stream by its length alone, before any of it is read. */
  public void refuseIfTooLong(long bytes) {
    try (HeapBudget.Share share = heap.open()) {
      share.reserve(Math.min(bytes, Runtime.getRuntime().maxMemory()));
    }
  }

  private interface Reading {
    void into(Draft draft) throws IOException;
  }

  /** One import. It reads and checks its document before it asks for the writers' turn. */
  private final class Import implements AutoCloseable {
    private final Actor actor;
    private final Options options;
    private final Catalog start;
    private final Instant begun;
    private final HeapBudget.Share share = heap.open();

    Import(Actor actor, Options options) {
      authorise(actor);
      this.actor = actor.dryRun() ? actor.tryingAsAdmin() : actor;
      this.options = options;
      // From the start, so that whatever is written from now on counts as the later change.
      this.begun = store.storeTime();
      this.start = store.read();
    }

    Result of(String name, JsonSource.Bytes content, long size) throws IOException {
      Format.refuseWorkbook(name, content);
      Format format =
          options.format() != null
              ? options.format()
              : Format.ofName(name).orElseGet(() -> Format.ofContent(content));
      if (format == Format.JSON) {
        return of(JsonSource.of(name, content));
      } else if (format == Format.CSV && (options.replace() || !options.site().isEmpty())) {
        throw new InvalidInputException(
            "",
            "A table is always merged, and names its own sites; only a site document can replace"
                + " what is stored");
      }
      share.reserve(size * A_DECODED_BYTE);
      byte[] bytes;
      try (InputStream in = content.open()) {
        bytes = in.readAllBytes();
      }
      return commit(
          draft -> {
            if (format == Format.CSV) {
              TableReader.read(draft, name, bytes, () -> share.reserve(A_VALUE));
            } else {
              new YamlSource(name, bytes, () -> share.reserve(A_YAML_VALUE))
                  .read(json -> read(draft, json, options));
            }
          });
    }

    Result of(JsonSource source) throws IOException {
      source.weigh(textBytes -> share.reserve(A_VALUE + textBytes * A_TEXT_BYTE));
      return commit(draft -> source.read(json -> read(draft, json, options)));
    }

    /**
     * A node that starts meanwhile may publish a schema, by which the values are then checked anew.
     */
    private Result commit(Reading reading) throws IOException {
      long ofInput = share.reserved();
      Catalog base = start;
      for (int tries = 1; ; tries++) {
        Draft draft = new Draft(base, Map.of(), store.vault(), store.now());
        draft.onEachEntry(() -> share.reserve(AN_ENTRY));
        reading.into(draft);
        options.keep().forEach(kept -> kept.restore(draft));
        GroupNotes.ofMoves(draft);
        if (options.strict() && !draft.notes().isEmpty()) {
          throw new InvalidInputException(
              "",
              draft.notes().stream()
                  .map(note -> new Problem("", note + ". A strict import refuses that"))
                  .toList());
        }
        try {
          return store.writePrepared(options.quiet(), actor, draft, begun);
        } catch (Rebase.Outdated outdated) {
          if (tries == MOST_TRIES) {
            throw outdated.refusal();
          }
          base = Rebase.withRulesOf(store.read(), start);
          share.reserve(ofInput - share.reserved());
        }
      }
    }

    @Override
    public void close() {
      share.close();
    }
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
              if (!draft.hasApp(id)) {
                return;
              } else if (named.stream()
                      .map(String::strip)
                      .noneMatch(name -> name.equals(id) || Names.appOf(name).equals(id))
                  && !FeatureEdits.isDeclared(draft, id)) {
                AppEdits.remove(draft, id);
                return;
              }
              boolean isDefinedAnew = json.get("apps").get(id).has("default");
              app.keys().stream()
                  .filter(
                      key ->
                          key.kind().isValue()
                              || key.kind().isLimit()
                              || key.kind() == Kind.APP_ADOPTED
                              || key.kind() == Kind.FEATURE_DESIGN
                              || (key.kind() == Kind.FEATURE && isDefinedAnew))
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
