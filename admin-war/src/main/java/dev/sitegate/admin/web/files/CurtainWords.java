package dev.sitegate.admin.web.files;

import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Standing;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainHtml;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Status;
import java.time.Instant;

/**
 * What the built-in curtain says in a design, by the code that nodes make it with. Any part may be
 * empty.
 */
public record CurtainWords(String title, String text, String button, String back) {
  /** With the message and the window that the site, group or feature has now. */
  public static CurtainWords of(CurtainDesign design, Catalog catalog, Level level, Instant now) {
    Standing standing = Standing.apartFromApps(catalog, level, now);
    Instant end =
        standing.status() == Status.CURTAINED && standing.nextStatus() == Status.ENABLED
            ? standing.nextChange()
            : null;
    return new CurtainWords(
        CurtainHtml.titleOf(design),
        CurtainHtml.textOf(design, standing.message()),
        CurtainHtml.buttonOf(design, design.link(level.scope().id(), "/")),
        CurtainHtml.returnOf(design, design.expected(end, now)));
  }
}
