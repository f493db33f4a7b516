package dev.sitegate.admin.web.screen;

import dev.sitegate.admin.approval.Proposals;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Protection;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import java.util.List;
import java.util.function.Predicate;

/**
 * What stands between a page's forms and a change.
 *
 * @param isProtected whether a change here would wait for approval
 * @param waiting what open proposals would change of the site, group or app that the page is about
 */
public record Guard(boolean isProtected, List<Proposals.Waiting> waiting) {
  static final Guard NONE = new Guard(false, List.of());

  static Guard of(Services services, Exchange exchange) {
    Scope scope = exchange.scope();
    String app = exchange.variable("app") + exchange.variable("feature");
    if (scope.isAppWide() && app.isEmpty()) {
      return NONE;
    }
    Key entry =
        exchange.path().endsWith("/settings") ? Key.value(scope, app, "") : Key.level(scope, app);
    return new Guard(
        exchange.actor().mayCustomise(scope)
            && Protection.covers(services.store.lastRead(), entry, services.store.now()),
        services.proposals.waitingFor(exchange.actor(), scope, app));
  }

  /** The numbers of all those proposals. */
  public List<Long> proposals() {
    return proposals(key -> true);
  }

  /** The numbers of those that would change an entry which this takes. */
  public List<Long> proposals(Predicate<Key> entries) {
    return waiting.stream()
        .filter(each -> entries.test(each.key()))
        .map(Proposals.Waiting::proposal)
        .distinct()
        .toList();
  }
}
