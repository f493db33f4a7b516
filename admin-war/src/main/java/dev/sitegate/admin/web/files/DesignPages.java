package dev.sitegate.admin.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Rights;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.feature.Features;
import dev.sitegate.admin.feature.StartingPoint;
import dev.sitegate.admin.files.Designs;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.web.screen.Form;
import dev.sitegate.admin.web.screen.LocalTimes;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Question;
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
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.StoredFile;
import dev.sitegate.secrets.Digests;
import jakarta.servlet.http.HttpServletResponse;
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
      endpoints.add(Endpoint.post(owner + "/design/words", Role.EDITOR, this::preview));
      endpoints.add(Endpoint.post(owner + "/design/remove", Role.EDITOR, this::remove));
    }
    return endpoints.stream().map(Endpoint::alsoForCustomers).toList();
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

  /** What visitors get today, so that a site starts from what it inherits. */
  private Designs.Found found(Exchange exchange, Catalog catalog) {
    if (!exchange.scope().isAppWide()) {
      CatalogStore.owner(exchange.actor(), catalog, exchange.scope());
    }
    return Designs.inForce(services.store, catalog, exchange.scope(), feature(exchange));
  }

  private static boolean isOwn(Exchange exchange, Catalog catalog) {
    return catalog.row(
            exchange.scope().isAppWide()
                ? Key.design(feature(exchange))
                : key(exchange, CurtainFiles.DESIGN))
        != null;
  }

  private CurtainWords words(Exchange exchange, Catalog catalog, CurtainDesign design) {
    return CurtainWords.of(
        design, catalog, new Level(exchange.scope(), feature(exchange)), services.store.now());
  }

  /** For the script, as a design is typed. */
  private void preview(Exchange exchange) throws IOException {
    Catalog catalog = services.store.read();
    found(exchange, catalog);
    try {
      exchange.sendJson(200, words(exchange, catalog, typed(exchange.form(), "")));
    } catch (InvalidInputException halfTyped) {
      exchange.response().setStatus(HttpServletResponse.SC_NO_CONTENT);
    }
  }

  private Form stored(Exchange exchange, Catalog catalog) {
    CurtainDesign design = found(exchange, catalog).design();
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
    CurtainDesign design = found(exchange, catalog).design();
    Scope scope = exchange.scope();
    DesignSheet sheet =
        new DesignSheet(
            scope,
            feature(exchange),
            isOwn(exchange, catalog),
            feature(exchange).isEmpty()
                ? groupsWithCurtains(catalog, catalog.owner(scope))
                : List.of(),
            design.logo().isEmpty() || scope.isAppWide()
                ? null
                : key(exchange, CurtainFiles.FOLDER + design.logo()),
            words(exchange, catalog, design));
    Form shown = form.at(stored(exchange, catalog));
    screen.send(
        exchange,
        form.status(),
        (templates, frame) -> templates.design(frame, catalog, sheet, LocalTimes.ZONES, shown));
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
    Catalog before = services.store.read();
    Designs.Found former = found(exchange, before);
    String logo = former.design().logo();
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
    } else if (former.owner() != null
        && !isOwn(exchange, before)
        && UPLOADED_LOGO.matcher(logo).matches()) {
      // The site's design must keep its logo when it leaves the group.
      Key copy = key(exchange, CurtainFiles.FOLDER + logo);
      StoredFile inherited = former.owner().file(copy.app(), copy.name());
      if (inherited != null && Rights.mayChangeFile(exchange.actor(), copy)) {
        files.put(copy, services.store.content(inherited.hash()));
      }
    }
    CurtainDesign design = typed(form, logo);
    files.put(key(exchange, CurtainFiles.DESIGN), design.toBytes());
    List<Key> unused =
        logo.equals(former.design().logo()) ? List.of() : uploadedLogo(exchange, former.design());
    Actor actor = Form.unchanged(exchange, catalog -> stored(exchange, catalog));
    screen.done(
        exchange,
        exchange.scope().isAppWide()
            ? services.features.update(actor, feature(exchange), Features.Details.ofDesign(design))
            : services.files.put(actor, files, unused),
        "Saved the curtain’s design.",
        PagePaths.design(exchange.scope(), feature(exchange)));
  }

  private static List<Key> uploadedLogo(Exchange exchange, CurtainDesign design) {
    return UPLOADED_LOGO.matcher(design.logo()).matches()
        ? List.of(key(exchange, CurtainFiles.FOLDER + design.logo()))
        : List.of();
  }

  private void remove(Exchange exchange) throws IOException {
    List<Key> files =
        new ArrayList<>(uploadedLogo(exchange, found(exchange, services.store.read()).design()));
    files.add(key(exchange, CurtainFiles.DESIGN));
    String here = PagePaths.design(exchange.scope(), feature(exchange));
    screen.askFirst(
        exchange,
        new Question(
            "Remove this design, and show the inherited curtain again?",
            "Remove",
            null,
            here,
            here),
        actor ->
            exchange.scope().isAppWide()
                ? services.features.update(
                    actor, feature(exchange), Features.Details.ofDesign(CurtainDesign.PLAIN))
                : services.files.put(actor, Map.of(), files),
        "Removed the curtain’s design.");
  }

  private static CurtainDesign typed(Params form, String logo) {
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
    return JsonCursor.read(json, CurtainDesign::new);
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
    return FilePages.contentOf(part, "logo", "/logo." + ending);
  }
}
