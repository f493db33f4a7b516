package dev.sitegate.admin.accounts;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Catalog;
import dev.sitegate.text.Text;
import java.lang.System.Logger;
import java.util.Locale;
import java.util.Set;

/** What users and API tokens have in common: a name, a grant, and a line in the log. */
final class AccountRules {
  private static final Logger LOG = System.getLogger("dev.sitegate.admin");

  private AccountRules() {}

  /** A name as it is stored. */
  static String fold(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  static String checkName(String name) {
    if (!fold(name).matches("[a-z0-9][a-z0-9._@+-]{0,127}")) {
      throw new InvalidInputException(
          "name",
          "must be 1 to 128 ASCII letters, digits or . _ @ + -, beginning with a letter or digit");
    }
    return fold(name);
  }

  /** A misspelled site would lock its owner out without a word. */
  static void checkSites(Grant grant, Catalog catalog) {
    for (String site : requireNonNullElse(grant.sites(), Set.<String>of())) {
      InvalidInputException.at(
          "sites", () -> CatalogStore.site(new Actor("", Grant.EVERYTHING), catalog, site));
    }
  }

  /** Accounts stay out of the history, which nodes and viewers can read. */
  static void log(Actor actor, String what) {
    LOG.log(Logger.Level.INFO, Text.oneLine(actor.name() + " " + what));
  }
}
