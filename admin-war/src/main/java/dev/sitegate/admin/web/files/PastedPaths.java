package dev.sitegate.admin.web.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.explain.Explanation;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.service.Services;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;

/** Turns the URL at which a visitor sees a file into the path under which it is stored. */
final class PastedPaths {
  private PastedPaths() {}

  /**
   * The form with a path in place of a URL, and with that URL's app unless one was chosen. A path
   * that begins with the site's name is taken for a URL only if it leads to one of the app's files.
   */
  static Params resolve(Services services, Actor actor, Scope owner, Params form) {
    String typed = form.get("path").strip();
    boolean isUrl = typed.matches("(?is)https?://.*");
    if (!isUrl && !(owner.isSite() && typed.contains("/" + owner.id() + "/"))) {
      return form;
    }
    Catalog catalog = services.store.read();
    Explanation answer = explain(services, actor, catalog, typed);
    boolean fits =
        answer.path() != null
            && answer.site() != null
            && (owner.isGroup() || owner.id().equals(answer.site()));
    String app = form.get("app").isEmpty() ? requireNonNullElse(answer.app(), "") : form.get("app");
    if (fits
        && (isUrl
            || services
                .originals
                .find(actor, catalog, Key.file(owner, app, requireNonNull(answer.path())))
                .isPresent())) {
      return form.with("path", requireNonNull(answer.path())).with("app", app);
    } else if (isUrl) {
      throw new InvalidInputException(
          "path",
          "this URL does not lead to "
              + (owner.isGroup() ? "a site" : owner)
              + ", so no stored file could answer it");
    }
    return form;
  }

  private static Explanation explain(Services services, Actor actor, Catalog catalog, String url) {
    try {
      return services.explanations.explain(actor, url, "", catalog).get(0);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("path", e.problems().get(0).message());
    }
  }
}
