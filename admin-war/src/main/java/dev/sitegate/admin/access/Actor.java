package dev.sitegate.admin.access;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.UnknownSiteException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who asks for something, and how they want it done.
 *
 * @param reason goes into the history
 * @param dryRun whether a change is only to be worked out
 * @param precondition sees the catalog just before a change, and may refuse it
 * @param caller null on the command line, which no protection holds back
 */
public record Actor(
    String name,
    Grant grant,
    String reason,
    boolean dryRun,
    Consumer<Catalog> precondition,
    @Nullable Caller caller) {
  public Actor(String name, Grant grant) {
    this(name, grant, "", false, catalog -> {}, null);
  }

  public Actor because(String why) {
    return new Actor(name, grant, why, dryRun, precondition, caller);
  }

  public Actor trying(boolean onlyTry) {
    return new Actor(name, grant, reason, onlyTry, precondition, caller);
  }

  public Actor provided(Consumer<Catalog> check) {
    return new Actor(name, grant, reason, dryRun, check, caller);
  }

  public Actor calledBy(Caller who) {
    return new Actor(name, grant, reason, dryRun, precondition, who);
  }

  public boolean is(Role role) {
    return grant.role().compareTo(role) >= 0;
  }

  public boolean seesEverySite() {
    return grant.sites() == null;
  }

  public boolean sees(String site) {
    return grant.sites() == null || grant.sites().contains(site);
  }

  /**
   * Whether the scope's entries are shown to them. Those of the whole app are shown to everybody.
   */
  public boolean sees(Scope scope) {
    return scope.isAppWide() || reaches(scope);
  }

  /** Whether they have every site that the scope's entries apply to. */
  public boolean reaches(Scope scope) {
    return scope.isSite() ? sees(scope.id()) : seesEverySite();
  }

  /** Whether a page should offer to change the scope's entries. */
  public boolean mayEdit(Scope scope) {
    return is(Role.EDITOR) && reaches(scope);
  }

  public void require(Role role) {
    if (!is(role)) {
      throw new Refusal(
          Refusal.Why.FORBIDDEN, "This needs the role " + role + "; yours is " + grant.role());
    }
  }

  public void requireEverySite() {
    if (!seesEverySite()) {
      throw new Refusal(
          Refusal.Why.FORBIDDEN, "This concerns all sites, and you are limited to some");
    }
  }

  /**
   * Refuses unless {@link #sees(Scope)}. A site that they lack is answered like one that does not
   * exist.
   */
  public void requireSight(Scope scope) {
    if (!scope.isAppWide()) {
      requireReach(scope);
    }
  }

  /**
   * Refuses unless {@link #reaches}. A service calls this before it edits, because an edit's errors
   * could tell of sites that they must not know of. {@link Rights} judges the changes afterwards.
   */
  public void requireReach(Scope scope) {
    if (!scope.isSite()) {
      requireEverySite();
    } else if (!sees(scope.id())) {
      throw new UnknownSiteException(scope);
    }
  }
}
