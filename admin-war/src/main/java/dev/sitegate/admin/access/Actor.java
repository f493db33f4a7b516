package dev.sitegate.admin.access;

import dev.sitegate.edit.Draft;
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
 * @param expectation sees the finished draft just before its commit, and may refuse it
 * @param caller null on the command line, which no protection holds back
 */
public record Actor(
    String name,
    Grant grant,
    String reason,
    boolean dryRun,
    Consumer<Catalog> precondition,
    Consumer<Draft> expectation,
    @Nullable Caller caller) {
  public Actor(String name, Grant grant) {
    this(name, grant, "", false, catalog -> {}, draft -> {}, null);
  }

  public Actor because(String why) {
    return new Actor(name, grant, why, dryRun, precondition, expectation, caller);
  }

  public Actor trying(boolean onlyTry) {
    return new Actor(name, grant, reason, onlyTry, precondition, expectation, caller);
  }

  public Actor provided(Consumer<Catalog> check) {
    return new Actor(name, grant, reason, dryRun, check, expectation, caller);
  }

  public Actor calledBy(Caller who) {
    return new Actor(name, grant, reason, dryRun, precondition, expectation, who);
  }

  public Actor expecting(Consumer<Draft> check) {
    return new Actor(name, grant, reason, dryRun, precondition, check, caller);
  }

  /**
   * The same request with every right, as a dry run: for somebody who may see what a change would
   * do.
   */
  public Actor tryingAsAdmin() {
    return new Actor(name, Grant.EVERYTHING, reason, true, precondition, expectation, caller);
  }

  /** The name under a proposal or its approval, such as {@code token:deploy (alice)}. */
  public String signature() {
    return caller == null || caller.behind().isEmpty() ? name : name + " (" + caller.behind() + ")";
  }

  /** The name in the history and the record. A token that somebody holds is named with them. */
  public String author() {
    return caller != null && caller.kind() == Caller.Kind.HELD_TOKEN ? signature() : name;
  }

  public boolean isCustomer() {
    return grant.role() == Role.CUSTOMER;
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

  /** Whether a page should offer to change the scope's look and those settings that they see. */
  public boolean mayCustomise(Scope scope) {
    return (isCustomer() || is(Role.EDITOR)) && reaches(scope);
  }

  /** Refuses those who change nothing. */
  public void requireWriter() {
    if (!isCustomer()) {
      require(Role.EDITOR);
    }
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
