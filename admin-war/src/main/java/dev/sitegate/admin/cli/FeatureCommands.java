package dev.sitegate.admin.cli;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.explain.Explanation;
import dev.sitegate.admin.feature.Features;
import dev.sitegate.admin.feature.StartingPoint;
import dev.sitegate.admin.resource.FeatureResource;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Result;
import dev.sitegate.files.CurtainDesign;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "feature",
    description = "Add, list, edit and remove features: parts of an app that a site may lack.",
    subcommands = {
      FeatureCommands.Add.class,
      FeatureCommands.Show.class,
      FeatureCommands.Edit.class,
      FeatureCommands.Remove.class,
      FeatureCommands.ReadOnly.class,
      FeatureCommands.OfferedPaths.class
    })
final class FeatureCommands {
  private static final String DEFAULT_HELP =
      "Its status where neither the site nor a group has one: disabled sells it, enabled makes a"
          + " kill switch, and curtained shows an offer.";

  private FeatureCommands() {}

  /** A command that says what a feature is. */
  abstract static class Defining extends ChangeTask {
    @Parameters(paramLabel = "APP:FEATURE", description = "Its name, such as shop:reports.")
    String id = "";

    @Option(
        names = "--path",
        paramLabel = "P",
        description =
            "A pattern within the app, such as '/report/**'. Repeat it for more. With none, it is a"
                + " switch for code.")
    private @Nullable List<String> paths;

    @Option(
        names = "--except",
        paramLabel = "P",
        description = "A pattern to leave out. Repeat it for more.")
    private @Nullable List<String> except;

    @Option(
        names = "--method",
        split = ",",
        paramLabel = "M",
        description = "Limit it to these HTTP methods. HEAD counts as GET.")
    private @Nullable List<String> methods;

    @Option(names = "--description", paramLabel = "TEXT", description = "A note for the team.")
    private @Nullable String description;

    @Option(
        names = "--design",
        paramLabel = "D",
        description =
            "Its curtain on all sites: upgrade, maintenance, suspension, read-only, none, or a"
                + " curtain.json.")
    private @Nullable String design;

    @Option(
        names = "--try",
        paramLabel = "'[METHOD] URL'",
        description = "Say what this URL gets afterwards. It goes well with --dry-run.")
    private @Nullable String tried;

    Features.Details details(@Nullable Status byDefault, @Nullable Boolean isProtected) {
      return new Features.Details(
          unlessEmpty(paths),
          unlessEmpty(except),
          unlessEmpty(methods),
          byDefault,
          description,
          design == null ? null : designOf(design),
          isProtected);
    }

    /** An empty text stands for the empty list. */
    private static @Nullable List<String> unlessEmpty(@Nullable List<String> given) {
      return List.of("").equals(given) ? List.of() : given;
    }

    private static CurtainDesign designOf(String word) {
      if (word.equals("none")) {
        return CurtainDesign.PLAIN;
      }
      return word.matches("[\\w-]+")
          ? StartingPoint.parse(word).design()
          : JsonSource.of(word, Path.of(word)).read(CurtainDesign::new);
    }

    /** The URL is tried first, so that a bad one leaves all as it is. */
    void change(Function<Actor, Result> change) {
      if (tried == null) {
        report(change.apply(actor()));
        return;
      }
      String[] words = tried.strip().split("\\s+", 2);
      List<Explanation> answers =
          services()
              .explanations
              .explain(
                  actor(),
                  words[words.length - 1],
                  words.length > 1 ? words[0] : "",
                  change.apply(actor().trying(true)).after());
      report(change.apply(actor()));
      ExplainCommand.lines(answers).forEach(this::tell);
    }
  }

  @Command(
      name = "add",
      description =
          "Add a feature. Its paths close at once wherever it is not enabled, so try --dry-run"
              + " first.")
  static final class Add extends Defining {
    @Option(names = "--default", required = true, paramLabel = "STATUS", description = DEFAULT_HELP)
    private @Nullable Status byDefault;

    @Option(
        names = "--group",
        converter = NameConverter.class,
        paramLabel = "G",
        description = "Enable it for this group, in the same revision. Repeat it for more.")
    private List<String> groups = new ArrayList<>();

    @Option(
        names = "--site",
        converter = NameConverter.class,
        paramLabel = "S",
        description = "The same for a site.")
    private List<String> sites = new ArrayList<>();

    @Override
    void run() {
      Features.Details details = details(byDefault, null);
      if (details.paths() != null && details.paths().isEmpty()) {
        throw wrongUsage("--path is empty; give a pattern, or leave the option out");
      }
      List<Scope> grants =
          Stream.concat(groups.stream().map(Scope::group), sites.stream().map(Scope::site))
              .toList();
      change(actor -> services().features.add(actor, id, details, grants));
    }
  }

  @Command(
      name = "edit",
      description =
          "Change a feature. A list that you give replaces the old one, and '' empties it.")
  static final class Edit extends Defining {
    @Option(names = "--default", paramLabel = "STATUS", description = DEFAULT_HELP)
    private @Nullable Status byDefault;

    @Mixin private ProtectionOptions protection = new ProtectionOptions();

    @Override
    void run() {
      Features.Details details = details(byDefault, protection.wanted());
      change(actor -> services().features.update(actor, id, details));
    }
  }

  @Command(name = "list", description = "List the features.")
  static final class Show extends Task {
    @Option(
        names = "--app",
        converter = NameConverter.class,
        paramLabel = "A",
        description = "Only this app's.")
    private String app = "";

    @Override
    void run() {
      print(
          new TextTable<>(FeatureResource.all(services().store.read(), app))
              .column("ID", FeatureResource::id)
              .column("DEFAULT", FeatureResource::byDefault)
              .column("STATUS", feature -> feature.schedule().status())
              .column("PATHS", feature -> String.join(" ", feature.paths()))
              .column("EXCEPT", feature -> String.join(" ", feature.except()))
              .column("METHODS", feature -> String.join(",", feature.methods())));
    }
  }

  @Command(
      name = "remove",
      description =
          "Remove a feature, which opens its paths on every site. A rollback brings it back.")
  static final class Remove extends ChangeTask {
    @Parameters(paramLabel = "APP:FEATURE", description = "Its name.")
    private String id = "";

    @Override
    void run() {
      report(services().features.remove(actor(), id));
    }
  }

  @Command(
      name = "read-only",
      description =
          "Add the feature APP:writing, for all requests that write except the login. Curtaining it"
              + " makes a site read-only.")
  static final class ReadOnly extends ChangeTask {
    @Parameters(paramLabel = "APP", description = "The app's name.")
    private String app = "";

    @Option(
        names = "--except",
        paramLabel = "P",
        description =
            "A path that stays open, beside the logins that are found. Repeat it for more.")
    private List<String> except = new ArrayList<>();

    @Override
    void run() {
      report(
          services()
              .features
              .addReadOnly(
                  actor(),
                  app,
                  Stream.concat(services().features.logins(actor(), app).stream(), except.stream())
                      .toList()));
    }
  }

  @Command(
      name = "paths",
      description =
          "List the servlets' mappings and the top folders that nodes have found in an app.")
  static final class OfferedPaths extends Task {
    @Parameters(paramLabel = "APP", description = "The app's name.")
    private String app = "";

    @Override
    void run() {
      List<String> paths =
          services()
              .features
              .offeredPaths(actor(), CatalogStore.app(services().store.read(), app).id());
      if (paths.isEmpty()) {
        warn("No live node has reported a path of " + app + ".");
      }
      print(paths, paths.stream().map(Text::oneLine).toList());
    }
  }
}
