package dev.sitegate.admin.webhook;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.attention.Alerts;
import dev.sitegate.admin.resource.ChangeResource;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.ChangeDescriber;
import dev.sitegate.admin.store.ChangeLog;
import dev.sitegate.admin.store.ChangeSummary;
import dev.sitegate.admin.store.SecretFields;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Key;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Puts the messages together. Each is made as it is sent and never stored, so no copy keeps a value
 * that has become a secret since.
 */
final class Messages {
  static final String TEST = "webhook.test";
  private static final int MOST_CHANGES = 100;
  private static final int MOST_IN_TEXT = 5;
  private static final int LONGEST_VALUE = 200;

  /** What the tables say of a revision or a proposal. */
  private record Subject(
      String author,
      String reason,
      @Nullable String decidedBy,
      @Nullable String comment,
      @Nullable Long other) {}

  private final CatalogStore store;
  private final String adminUrl;

  Messages(CatalogStore store, String adminUrl) {
    this.store = store;
    this.adminUrl = adminUrl;
  }

  /**
   * Empty if there is nothing to tell a receiver that has this site, or if the history has been
   * pruned.
   */
  Optional<Message> of(String type, long number, Instant at, String site) {
    if (type.equals(TEST)) {
      return Optional.of(
          new Message(
              type,
              at,
              List.of("This is a test from Sitegate."),
              new Message.Data(null, null, null, null, null, null, null, 0, List.of(), null)));
    }
    if (Alerts.isAbout(type)) {
      return AlertMessages.of(type, at, Alerts.itemsOf(store.database(), number), site, adminUrl);
    }

    boolean isRevision = type.startsWith("revision.");
    Catalog catalog = store.read();
    ChangeLog log = isRevision ? ChangeLog.HISTORY : ChangeLog.PROPOSALS;
    Predicate<Key> concerns =
        site.isEmpty()
            ? key -> true
            : SiteChanges.of(
                site,
                log,
                number,
                isRevision ? number - 1 : baseOfProposal(number),
                catalog,
                store.database());
    ChangeLog.Beginning changes = log.beginningOf(store.database(), number, concerns, MOST_CHANGES);
    // A value that no schema describes may be a secret that is not marked yet.
    ChangeDescriber describer =
        new ChangeDescriber(Predicate.not(new SecretFields(catalog)::isKnownAsPlain));
    List<ChangeSummary> shown =
        changes.changes().stream()
            .map(describer::describe)
            .map(
                change ->
                    new ChangeSummary(
                        change.key(),
                        change.before() == null ? null : cut(change.before()),
                        change.after() == null ? null : cut(change.after())))
            .toList();
    String url =
        adminUrl.isEmpty() ? null : adminUrl + (isRevision ? "/history/" : "/proposals/") + number;
    return subject(type, number)
        .filter(subject -> changes.count() > 0)
        .map(subject -> site.isEmpty() ? subject : shownTo(site, log, number, subject))
        .map(
            subject ->
                new Message(
                    type,
                    at,
                    lines(headline(type, number, subject), shown, changes.count()),
                    new Message.Data(
                        isRevision ? (Long) number : subject.other(),
                        isRevision ? subject.other() : (Long) number,
                        subject.author(),
                        subject.reason(),
                        subject.decidedBy(),
                        subject.comment(),
                        url,
                        changes.count(),
                        shown.stream().map(ChangeResource::of).toList(),
                        null)));
  }

  private Subject shownTo(String site, ChangeLog log, long number, Subject subject) {
    UnaryOperator<String> shown =
        words -> store.reasons().shownTo(Set.of(site), log, number, words);
    return new Subject(
        subject.author(),
        shown.apply(subject.reason()),
        subject.decidedBy(),
        subject.comment() == null ? null : shown.apply(subject.comment()),
        subject.other());
  }

  private Optional<Subject> subject(String type, long number) {
    String query =
        switch (type) {
          case "revision.created" ->
              "select author, reason, null, null, (select min(id) from $ns.proposal where revision"
                  + " = number) from $ns.revision where number = ?";
          case "proposal.created" ->
              "select author, reason, null, null, null::bigint from $ns.proposal where id = ?";
          default ->
              "select author, reason, decided_by, comment, revision from $ns.proposal where id = ?";
        };
    return store
        .database()
        .first(
            row ->
                new Subject(
                    row.getString(1),
                    row.getString(2),
                    row.getString(3),
                    row.getString(4),
                    row.getObject(5, Long.class)),
            query,
            number);
  }

  private long baseOfProposal(long id) {
    return store
        .database()
        .first(row -> row.getLong(1), "select base from $ns.proposal where id = ?", id)
        .orElse(0L);
  }

  private static String headline(String type, long number, Subject subject) {
    String line =
        switch (type) {
          case "revision.created" -> "Revision " + number + " by " + subject.author();
          case "proposal.created" ->
              "Proposal " + number + " by " + subject.author() + " waits for approval";
          default ->
              "Proposal "
                  + number
                  + " by "
                  + subject.author()
                  + " was "
                  + type.substring(type.indexOf('.') + 1)
                  + " by "
                  + subject.decidedBy();
        };
    String words = requireNonNullElse(subject.comment(), subject.reason());
    return words.isEmpty() ? line : line + ": " + cut(words);
  }

  private static List<String> lines(String headline, List<ChangeSummary> changes, int count) {
    List<String> lines = new ArrayList<>(List.of(headline));
    changes.stream()
        .limit(MOST_IN_TEXT)
        .forEach(change -> lines.add("• " + change.toString().replace(" -> ", " → ")));
    if (count > MOST_IN_TEXT) {
      lines.add("… and " + Text.count(count - MOST_IN_TEXT, "more change"));
    }
    return lines;
  }

  private static String cut(String text) {
    return Message.cut(text, LONGEST_VALUE);
  }
}
