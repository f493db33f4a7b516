package dev.sitegate.admin.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.feature.Features;
import dev.sitegate.admin.feature.StartingPoint;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The page on which an editor designs the curtain of a site, a group or a feature. A site's or
 * group's design and its logo are saved as stored files.
 */
public final class DesignPages {
  private static final List<String> TEXTS =
      List.of("title", "text", "status", "language", "backText", "link", "button");
  private static final Pattern UPLOADED_LOGO = Pattern.compile("logo-\\p{XDigit}{8}\\.\\w+");

  private final Services services;
  private final Screen screen;

  public DesignPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    List<Endpoint> endpoints = new ArrayList<>();
    for (String owner :
        Stream.concat(FilePages.OWNERS.stream(), Stream.of("/features/{feature}")).toList()) {
      endpoints.add(Endpoint.get(owner + "/design", Role.VIEWER, this::show));
      endpoints.add(
          Endpoint.post(owner + "/design", Role.EDITOR, screen.form(this::save, this::draw)));
    }
    return endpoints;
  }

  /** The feature that the curtain is for; empty for all apps. */
  private static String feature(Exchange exchange) {
    return exchange.scope().isAppWide()
        ? exchange.variable("feature")
        : exchange.query().get("app");
  }

  private static Key key(Exchange exchange, String path) {
    return Key.file(exchange.scope(), feature(exchange), path);
  }

  /** A starting point replaces the words and the status, and leaves the look. */
  private void show(Exchange exchange) throws IOException {
    Params values = stored(exchange, services.store.read()).values();
    StartingPoint start = exchange.query().parse("start", StartingPoint::parse);
    if (start != null) {
      var preset = start.toJson();
      for (String name : TEXTS) {
        values = values.with(name, preset.getOrDefault(name, ""));
      }
    }
    draw(exchange, new Form(values, List.of()));
  }

  /** One that plain SQL has broken can be drawn anew. */
  private CurtainDesign design(Exchange exchange, Catalog catalog) {
    if (exchange.scope().isAppWide()) {
      return CurtainDesign.ofStored(Features.get(catalog, feature(exchange)).design());
    }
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
        "status",
        design.status() == 0 ? "" : String.valueOf(design.status()),
        "language",
        design.language(),
        "backText",
        design.backText(),
        "link",
        design.link(),
        "button",
        design.button(),
        "coloured",
        String.valueOf(coloured),
        "background",
        coloured ? design.background() : "#ffffff",
        "ink",
        coloured ? design.ink() : "#1c2128",
        "back",
        back == null ? "" : LocalDateTime.ofInstant(back, design.zone()).toString(),
        "zone",
        design.toJson().containsKey("zone") || back != null ? design.zone().getId() : "",
        "version",
        Form.version(new String(design.toBytes(), UTF_8)));
  }

  private void draw(Exchange exchange, Form form) throws IOException {
    Catalog catalog = services.store.read();
    Owner owner =
        exchange.scope().isAppWide()
            ? null
            : CatalogStore.owner(exchange.actor(), catalog, exchange.scope());
    String feature =
        feature(exchange).isEmpty() ? "" : Features.get(catalog, feature(exchange)).id();
    String logo = design(exchange, catalog).logo();
    List<String> groups = feature.isEmpty() ? groupsWithCurtains(catalog, owner) : List.of();
    Key logoFile =
        logo.isEmpty() || owner == null ? null : key(exchange, CurtainFiles.FOLDER + logo);
    Form shown = form.at(stored(exchange, catalog));
    screen.send(
        exchange,
        form.status(),
        (templates, frame) ->
            templates.design(
                frame, catalog, owner, feature, groups, logoFile, LocalTimes.ZONES, shown));
  }

  /** None unless this is a site that has no curtain of its own. */
  private static List<String> groupsWithCurtains(Catalog catalog, @Nullable Owner owner) {
    return owner instanceof Site site && !hasCurtain(site)
        ? catalog.groupsOf(site).stream().filter(DesignPages::hasCurtain).map(Group::id).toList()
        : List.of();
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
    if (!form.get("back").isBlank() || !form.get("zone").isBlank()) {
      json.with("zone", LocalTimes.zone(form).getId());
    }
    TEXTS.forEach(name -> json.withAny(name, form.get(name).strip()));
    if (form.flag("coloured")) {
      json.with("background", form.get("background")).with("ink", form.get("ink"));
    }
    CurtainDesign design = JsonCursor.read(json, CurtainDesign::new);
    files.put(key(exchange, CurtainFiles.DESIGN), design.toBytes());
    List<Key> unused =
        former.equals(logo) || !UPLOADED_LOGO.matcher(former).matches()
            ? List.of()
            : List.of(key(exchange, CurtainFiles.FOLDER + former));
    Actor actor = Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    screen.done(
        exchange,
        exchange.scope().isAppWide()
            ? services.features.update(actor, feature(exchange), Features.Details.ofDesign(design))
            : services.files.put(actor, files, unused),
        "Saved the curtain’s design.",
        PagePaths.design(exchange.scope(), feature(exchange)));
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
