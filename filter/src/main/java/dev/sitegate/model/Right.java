package dev.sitegate.model;

import java.util.function.Function;

/** What it takes to change an entry in the admin, beyond having the entry's site. */
public enum Right {
  /** The role editor. What is not one site's own also takes every site. */
  EDITOR,
  /** An editor who has every site, because the entry decides which site a visitor gets, or what. */
  EDITOR_OF_ALL_SITES,
  /** An editor, or an admin for a file that can run code. */
  BY_FILE_TYPE,
  ADMIN;

  /** The same right for every change. */
  Function<Change, Right> always() {
    return change -> this;
  }

  /** For a site: adding one takes every site, and removing one an admin. */
  static Right ofSite(Change change) {
    return change.before() == null && !Column.PROTECTED.isSet(change.after())
        ? EDITOR_OF_ALL_SITES
        : ofGroup(change);
  }

  /** For a group: removing or protecting one takes an admin. */
  static Right ofGroup(Change change) {
    boolean protects =
        Column.PROTECTED.isSet(change.before()) != Column.PROTECTED.isSet(change.after());
    return change.after() == null || protects ? ADMIN : EDITOR;
  }

  /** For an app: an editor changes only its status. */
  static Right ofApp(Change change) {
    boolean describes =
        !Column.DESCRIPTION.text(change.before()).equals(Column.DESCRIPTION.text(change.after()));
    return change.before() == null || describes ? ADMIN : ofGroup(change);
  }
}
