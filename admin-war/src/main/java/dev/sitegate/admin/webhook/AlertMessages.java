package dev.sitegate.admin.webhook;

import dev.sitegate.admin.attention.Alerts;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts the messages about sites and nodes in trouble together. */
final class AlertMessages {
  private static final int MOST_IN_TEXT = 5;
  private static final int MOST_IN_DATA = 1_000;
  private static final int LONGEST_DETAIL = 600;

  private AlertMessages() {}

  /** Empty if there is nothing to tell a receiver that has this site. */
  static Optional<Message> of(
      String type, Instant at, List<Alerts.Item> all, String site, String adminUrl) {
    List<Alerts.Item> items =
        all.stream()
            .filter(item -> site.isEmpty() || item.name().equals(site))
            .map(item -> new Alerts.Item(item.name(), Message.cut(item.detail(), LONGEST_DETAIL)))
            .toList();
    if (items.isEmpty()) {
      return Optional.empty();
    }
    List<String> lines = new ArrayList<>(List.of(headline(type, items)));
    items.stream()
        .limit(MOST_IN_TEXT)
        .forEach(
            item ->
                lines.add("• " + (items.size() == 1 ? "" : item.name() + " – ") + item.detail()));
    if (items.size() > MOST_IN_TEXT) {
      lines.add("… and " + (items.size() - MOST_IN_TEXT) + " more");
    }
    String url =
        adminUrl.isEmpty() ? null : adminUrl + (type.startsWith("node.") ? "/nodes" : "/attention");
    return Optional.of(
        new Message(
            type,
            at,
            lines,
            new Message.Data(
                null,
                null,
                null,
                null,
                null,
                null,
                url,
                0,
                List.of(),
                items.stream().limit(MOST_IN_DATA).toList())));
  }

  private static String headline(String type, List<Alerts.Item> items) {
    boolean one = items.size() == 1;
    String noun = type.substring(0, type.indexOf('.'));
    String who = one ? "The " + noun + " " + items.get(0).name() : Text.count(items.size(), noun);
    return who
        + switch (type) {
          case "site.failing" -> one ? " is failing" : " are failing";
          case "site.recovered" -> one ? " has recovered" : " have recovered";
          case "node.troubled" -> one ? " reports a problem" : " report problems";
          default -> one ? " no longer reports a problem" : " no longer report problems";
        };
  }
}
