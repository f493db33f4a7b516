package dev.sitegate.admin.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.files.StoredFiles;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.LocalTimes;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.files.FileType;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Group;
import dev.sitegate.model.Key;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Site;
import dev.sitegate.secrets.Digests;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The page on which an editor designs the curtain of a site or group. The design and its logo are
 * saved as stored files.
 */
public final class DesignPages {
  private static final List<String> TEXTS = List.of("title", "text");
  private static final Pattern UPLOADED_LOGO = Pattern.compile("logo-\\p{XDigit}{8}\\.\\w+");

  private final Services services;
  private final Screen screen;

  public DesignPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    List<Endpoint> endpoints = new ArrayList<>();
    for (String owner : FilePages.OWNERS) {
      endpoints.add(
          Endpoint.get(
              owner + "/design",
              Role.VIEWER,
              exchange -> draw(exchange, stored(exchange, services.store.read()))));
      endpoints.add(
          Endpoint.post(owner + "/design", Role.EDITOR, screen.form(this::save, this::draw)));
    }
    return endpoints;
  }

  private static Key key(Exchange exchange, String path) {
    return Key.file(exchange.scope(), "", path);
  }

  /** One that plain SQL has broken can be drawn anew. */
  private CurtainDesign design(Exchange exchange, Catalog catalog) {
    try {
      return StoredFiles.find(exchange.actor(), catalog, key(exchange, CurtainFiles.DESIGN))
          .map(file -> CurtainDesign.parse(services.store.content(file.hash())))
          .orElse(CurtainDesign.PLAIN);
    } catch (InvalidInputException broken) {
      return CurtainDesign.PLAIN;
    }
  }

  private Form stored(Exchange exchange, Catalog catalog) {
    CurtainDesign design = design(exchange, catalog);
    boolean coloured = !design.ink().isEmpty();
    Instant back = design.back();
    return Form.of(
        "title",
        design.title(),
        "text",
        design.text(),
        "coloured",
        String.valueOf(coloured),
        "background",
        coloured ? design.background() : "#ffffff",
        "ink",
        coloured ? design.ink() : "#1c2128",
        "back",
        back == null ? "" : LocalDateTime.ofInstant(back, design.zone()).toString(),
        "zone",
        back == null ? "" : design.zone().getId(),
        "version",
        Form.version(new String(design.toBytes(), UTF_8)));
  }

  private void draw(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    Owner owner = CatalogStore.owner(exchange.actor(), catalog, exchange.scope());
    String logo = design(exchange, catalog).logo();
    Group curtainGroup = groupWhoseCurtainShows(catalog, owner);
    Key logoFile = logo.isEmpty() ? null : key(exchange, CurtainFiles.FOLDER + logo);
    Form shown = form.at(stored(exchange, catalog));
    screen.send(
        exchange,
        form.status(),
        (templates, frame) ->
            templates.design(
                frame, catalog, owner, curtainGroup, logoFile, LocalTimes.ZONES, shown));
  }

  /** Null unless this is a site that has no curtain of its own, in a group that has one. */
  private static @Nullable Group groupWhoseCurtainShows(Catalog catalog, Owner owner) {
    return owner instanceof Site site && !hasCurtain(site)
        ? catalog.groupsOf(site).stream().filter(DesignPages::hasCurtain).findFirst().orElse(null)
        : null;
  }

  private static boolean hasCurtain(Owner owner) {
    return owner.file("", CurtainFiles.DESIGN) != null || owner.file("", CurtainFiles.HTML) != null;
  }

  private void save(Exchange exchange) throws IOException {
    Params form = exchange.form();
    String former = design(exchange, services.store.read()).logo();
    String logo = former;
    Map<Key, byte[]> files = new HashMap<>();
    Optional<Part> chosen = exchange.upload("logo");
    if (chosen.isPresent()) {
      String ending = FileType.ending(chosen.get().getSubmittedFileName());
      byte[] image = logoOf(exchange.actor(), ending, chosen.get());
      // Under one name for all, a logo that a site has left behind would stand in for its group's.
      logo = "logo-" + Digests.hex(Digests.sha256().digest(image)).substring(0, 8) + "." + ending;
      files.put(key(exchange, CurtainFiles.FOLDER + logo), image);
    } else if (form.flag("noLogo")) {
      logo = "";
    }
    JsonObject json =
        new JsonObject()
            .withAny("logo", logo)
            .with("back", Objects.toString(LocalTimes.read(form, "back"), null));
    if (!form.get("back").isBlank()) {
      json.with("zone", LocalTimes.zone(form).getId());
    }
    TEXTS.forEach(name -> json.withAny(name, form.get(name).strip()));
    if (form.flag("coloured")) {
      json.with("background", form.get("background")).with("ink", form.get("ink"));
    }
    files.put(
        key(exchange, CurtainFiles.DESIGN), JsonCursor.read(json, CurtainDesign::new).toBytes());
    List<Key> unused =
        former.equals(logo) || !UPLOADED_LOGO.matcher(former).matches()
            ? List.of()
            : List.of(key(exchange, CurtainFiles.FOLDER + former));
    Actor actor = Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    screen.done(
        exchange,
        services.files.put(actor, files, unused),
        "Saved the curtain’s design.",
        PagePaths.owner(exchange.scope()) + "/design");
  }

  private static byte[] logoOf(Actor actor, String ending, Part part) throws IOException {
    if (!ending.matches("png|jpe?g|gif|webp|avif" + (actor.is(Role.ADMIN) ? "|svg" : ""))) {
      throw new InvalidInputException(
          "logo",
          "must be a PNG, JPEG, GIF, WebP or AVIF image. An SVG can hold scripts, so that takes an"
              + " admin");
    } else if (part.getSize() > Limits.FILE_BYTES) {
      throw new InvalidInputException("logo", "is larger than the limit of 2 MiB");
    }
    return FilePages.bytesOf(part);
  }
}
