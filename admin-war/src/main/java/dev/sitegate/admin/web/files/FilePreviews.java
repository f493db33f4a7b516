package dev.sitegate.admin.web.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.access.Customers;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.files.StoredFiles;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainFiles;
import dev.sitegate.files.CurtainHtml;
import dev.sitegate.files.FileBytes;
import dev.sitegate.files.FileKind;
import dev.sitegate.files.FileType;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Owner;
import dev.sitegate.model.Site;
import dev.sitegate.model.StoredFile;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * Shows stored files as a browser would. They get an origin of their own and run no script, so none
 * can act as the admin.
 */
public final class FilePreviews {
  private static final String SANDBOX =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'none';"
          + " frame-ancestors 'none'; sandbox";

  /** So many of a page's images and style sheets are put into it. */
  private static final int MOST_INLINED = 20;

  private final Services services;
  private final CurtainHtml curtains = new CurtainHtml();

  public FilePreviews(Services services) {
    this.services = services;
  }

  public List<Endpoint> endpoints() {
    List<Endpoint> endpoints = new ArrayList<>();
    for (String owner : FilePages.OWNERS) {
      endpoints.add(
          Endpoint.get(
              owner + "/files/preview", Role.VIEWER, exchange -> show(exchange, stored(exchange))));
      endpoints.add(
          Endpoint.post(
              owner + "/files/preview",
              Role.EDITOR,
              exchange ->
                  show(exchange, new FileBytes(exchange.form().get("content").getBytes(UTF_8)))));
      endpoints.add(Endpoint.get(owner + "/files/download", Role.VIEWER, this::download));
    }
    return endpoints.stream().map(Endpoint::alsoForCustomers).toList();
  }

  /** What visitors get at the path, or by the query the app's own file or an earlier version. */
  private FileBytes stored(Exchange exchange) {
    Catalog catalog = services.store.read();
    Key key = exchange.file(exchange.query());
    if (exchange.query().has("revision")) {
      return services.files.content(
          exchange.actor(), key, exchange.query().number("revision", 0, 0, Long.MAX_VALUE));
    }
    Optional<FileBytes> content =
        exchange.query().flag("original")
            ? services
                .originals
                .find(exchange.actor(), catalog, key)
                .flatMap(services.originals::content)
            : services
                .files
                .served(exchange.actor(), catalog, key)
                .map(StoredFiles.Served::content);
    return content.orElseThrow(
        () -> new Refusal(Refusal.Why.NOT_FOUND, Text.oneLine("There is no " + key)));
  }

  private void download(Exchange exchange) throws IOException {
    byte[] bytes = stored(exchange).bytes();
    String name = exchange.query().get("path").replaceFirst("(?s).*/", "");
    exchange
        .response()
        .setHeader(
            "Content-Disposition",
            "attachment; filename*=UTF-8''" + URLEncoder.encode(name, UTF_8).replace("+", "%20"));
    exchange.send(200, "application/octet-stream", bytes);
  }

  private void show(Exchange exchange, FileBytes content) throws IOException {
    Catalog catalog = services.store.read();
    Owner owner = CatalogStore.owner(exchange.actor(), catalog, exchange.scope());
    Key key = exchange.file(exchange.query());
    FileType type = InvalidInputException.at("path", () -> FileType.of(key.name()));
    if (!Customers.seesFile(exchange.actor(), key.name())) {
      throw Customers.notTheirKindOfFile();
    }
    String name = owner instanceof Site site ? site.displayName() : "Each site’s name";
    String html = null;
    if (type.kind() == FileKind.DESIGN) {
      CurtainDesign design = CurtainDesign.parse(content.bytes());
      html =
          curtains.builtIn(
              design,
              design.logo(),
              design.link(owner.id(), "/"),
              name,
              "",
              design.expected(null, services.store.now()));
    } else if (type.mediaType().equals("text/html")) {
      html = TextFiles.decodeOrLatin1(content.bytes());
      html =
          key.name().startsWith(CurtainFiles.FOLDER)
              ? CurtainHtml.own(html, owner.id(), name, key.app(), CurtainHtml.USUAL_TEXT)
              : html;
    }
    exchange.response().setHeader("Content-Security-Policy", SANDBOX);
    if (html == null) {
      exchange.send(
          200,
          type.isImage()
              ? type.mediaType()
              : type.isText() ? "text/plain;charset=UTF-8" : "application/octet-stream",
          content.bytes());
    } else {
      exchange.send(200, "text/html;charset=UTF-8", withStoredFiles(html, catalog, owner, key));
    }
  }

  /**
   * The page with the stored images and style sheets that it names put into it, since it can fetch
   * nothing.
   */
  private String withStoredFiles(String html, Catalog catalog, Owner owner, Key page) {
    List<Owner> owners = CatalogStore.withGroups(catalog, owner);
    Document document = Jsoup.parse(html, "http://webapp.invalid" + page.name());
    document.select("meta[http-equiv], base").remove();
    for (Element link :
        document.select("img[src], link[rel=stylesheet][href]").stream()
            .limit(MOST_INLINED)
            .toList()) {
      boolean isImage = link.hasAttr("src");
      String path =
          link.absUrl(isImage ? "src" : "href")
              .replaceFirst("^http://webapp\\.invalid", "")
              .replaceFirst("[?#].*", "");
      FileType type = FileType.find(path);
      StoredFile file =
          owners.stream()
              .map(each -> each.file(page.app(), path))
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      if (file != null && type != null) {
        byte[] bytes = services.store.content(file.hash());
        if (isImage) {
          link.attr(
              "src",
              "data:" + type.mediaType() + ";base64," + Base64.getEncoder().encodeToString(bytes));
        } else {
          link.replaceWith(
              new Element("style")
                  .appendChild(new DataNode(new String(bytes, UTF_8).replace("</", "<\\/"))));
        }
      }
    }
    return document.outputSettings(new Document.OutputSettings().prettyPrint(false)).outerHtml();
  }
}
