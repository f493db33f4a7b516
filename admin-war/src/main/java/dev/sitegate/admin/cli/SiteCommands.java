package dev.sitegate.admin.cli;

import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.admin.resource.SiteResource;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "site",
    description = "Add, list, edit and remove sites.",
    subcommands = {
      SiteCommands.Add.class,
      SiteCommands.Show.class,
      SiteCommands.Edit.class,
      SiteCommands.Remove.class
    })
final class SiteCommands {
  private SiteCommands() {}

  /** The options that describe a site. */
  abstract static class Describing extends ChangeTask {
    @Parameters(
        paramLabel = "SITE",
        description = "Its name in URLs: ASCII letters, digits, - or _.")
    String id = "";

    @Option(names = "--name", paramLabel = "TEXT", description = "Its name for people.")
    private @Nullable String name;

    @Option(names = "--description", paramLabel = "TEXT", description = "A note for the team.")
    private @Nullable String description;

    @Option(
        names = "--host",
        paramLabel = "HOST",
        split = ",",
        description = "Its hosts, for host routes. They replace those that it has.")
    private @Nullable List<String> hosts;

    @Option(
        names = "--group",
        paramLabel = "G",
        split = ",",
        description =
            "Its groups, in order. They replace those that it has; \"\" leaves it in none.")
    private @Nullable List<String> groups;

    @Mixin private ProtectionOptions protection = new ProtectionOptions();

    Sites.Details details() {
      return new Sites.Details(
          name,
          description,
          hosts == null ? null : hosts.stream().filter(host -> !host.isBlank()).toList(),
          groups == null ? null : groups.stream().filter(group -> !group.isBlank()).toList(),
          protection.wanted());
    }
  }

  @Command(
      name = "add",
      description = "Add a site. It serves nothing until one of its apps is enabled.")
  static final class Add extends Describing {
    @Option(
        names = "--clone",
        paramLabel = "SITE",
        description = "Copy the statuses, values, groups and files of this site.")
    private String cloneOf = "";

    @Override
    void run() {
      report(services().sites.create(actor(), id, details(), cloneOf));
    }
  }

  @Command(
      name = "edit",
      description = "Change a site's name, description, hosts, groups or protection.")
  static final class Edit extends Describing {
    @Override
    void run() {
      report(services().sites.update(actor(), id, details()));
    }
  }

  @Command(name = "list", description = "List the sites.")
  static final class Show extends Task {
    @Option(
        names = "--group",
        converter = NameConverter.class,
        paramLabel = "G",
        description = "Only those in this group.")
    private String group = "";

    @Override
    void run() {
      Catalog catalog = services().store.read();
      List<Site> sites =
          group.isEmpty()
              ? catalog.sites()
              : catalog.sitesIn(CatalogStore.owner(actor(), catalog, Scope.group(group)).id());
      List<SiteResource> rows =
          sites.stream()
              .map(site -> SiteResource.of(actor(), catalog, site, services().store.now()))
              .toList();
      print(
          new TextTable<>(rows)
              .column("ID", SiteResource::id)
              .column("STATUS", site -> site.schedule().status())
              .column("NAME", SiteResource::name)
              .column("HOSTS", SiteResource::hosts)
              .column("GROUPS", SiteResource::groups));
    }
  }

  @Command(
      name = "remove",
      description = "Remove a site with all its values. A rollback brings it back.")
  static final class Remove extends ChangeTask {
    @Parameters(paramLabel = "SITE", description = "The site's name.")
    private String id = "";

    @Override
    void run() {
      report(services().sites.remove(actor(), id));
    }
  }
}
