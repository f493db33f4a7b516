package dev.sitegate.admin.cli;

import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.webhook.BodyFormat;
import dev.sitegate.admin.webhook.Webhooks;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "webhook",
    description =
        "Manage where revisions, proposals and alerts are posted. A running admin does the"
            + " posting.",
    subcommands = {
      WebhookCommands.Add.class,
      WebhookCommands.Show.class,
      WebhookCommands.Remove.class
    })
final class WebhookCommands {
  private WebhookCommands() {}

  @Command(
      name = "add",
      description = "Add a webhook and print its signing secret. That cannot be shown again.")
  static final class Add extends Task {
    @Parameters(paramLabel = "URL", description = "Where to post.")
    private String url = "";

    @Option(
        names = "--site",
        converter = NameConverter.class,
        paramLabel = "S",
        description = "Post only what reaches this site.")
    private String site = "";

    @Option(
        names = "--format",
        paramLabel = "standard|slack|discord|teams",
        description = "The body to post. Mattermost and Google Chat take slack. Default: standard.")
    private BodyFormat format = BodyFormat.STANDARD;

    @Override
    void run() {
      Webhooks.Issued issued = services().webhooks.add(actor(), url, site, format);
      print(issued, List.of(issued.secret()));
    }
  }

  @Command(name = "list", description = "List the webhooks.")
  static final class Show extends Task {
    @Override
    void run() {
      print(
          new TextTable<>(services().webhooks.list(actor()))
              .column("ID", Webhooks.Hook::id)
              .column("URL", Webhooks.Hook::url)
              .column("SITE", Webhooks.Hook::site)
              .column("FORMAT", Webhooks.Hook::body)
              .column("WAITING", Webhooks.Hook::waiting)
              .column("PROBLEM", Webhooks.Hook::problem));
    }
  }

  @Command(name = "remove", description = "Remove a webhook, with the messages that wait for it.")
  static final class Remove extends Task {
    @Parameters(paramLabel = "ID_OR_URL", description = "As webhook list shows it.")
    private String which = "";

    @Override
    void run() {
      List<Long> ids =
          services().webhooks.list(actor()).stream()
              .filter(hook -> which.equals(hook.url()) || which.equals(Long.toString(hook.id())))
              .map(Webhooks.Hook::id)
              .toList();
      if (ids.size() != 1) {
        throw new Refusal(
            Refusal.Why.NOT_FOUND,
            ids.isEmpty()
                ? "There is no such webhook; see webhook list"
                : "Several webhooks have that URL; give an id, one of " + ids);
      }
      services().webhooks.remove(actor(), ids.get(0));
      say("Removed webhook " + ids.get(0) + ".");
    }
  }
}
