package dev.sitegate.admin.cli;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.RequestLimits;
import dev.sitegate.admin.resource.LimitResource;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.RequestLimit;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "limit",
    description =
        "Limit the requests of a site, of each site in a group, or of each site of an app, on each"
            + " node. With neither --concurrent nor --rate, show the limits.")
final class LimitCommand extends ChangeTask {
  @Mixin private OwnerOptions owner = new OwnerOptions();

  @Option(
      names = "--app",
      converter = NameConverter.class,
      paramLabel = "A",
      description = "The app. Without it, a site's apps count together.")
  private String app = "";

  @Option(
      names = "--concurrent",
      paramLabel = "N",
      description =
          "The most requests at once. none lifts the limit, and unlimited also overrules an"
              + " inherited one.")
  private @Nullable String concurrent;

  @Option(
      names = "--rate",
      paramLabel = "N/s",
      description = "The most requests a second. It takes none and unlimited too.")
  private @Nullable String rate;

  @Override
  void run() {
    boolean unnamed = owner.scope().isAppWide() && app.isEmpty();
    if (concurrent == null && rate == null) {
      show(unnamed);
      return;
    } else if (unnamed) {
      throw wrongUsage("Say whose limit it is, with --site, --group or --app");
    }
    Integer atOnce = parse("--concurrent", concurrent, RequestLimit::parseConcurrent);
    Integer aSecond = parse("--rate", rate, RequestLimit::parseRate);
    report(
        services()
            .limits
            .change(
                actor(),
                new Level(owner.scope(), app),
                old ->
                    new RequestLimit(
                        requireNonNullElse(atOnce, old.concurrent()),
                        requireNonNullElse(aSecond, old.rate()))));
  }

  private @Nullable Integer parse(
      String option, @Nullable String typed, Function<String, Integer> parser) {
    try {
      return typed == null ? null : parser.apply(typed);
    } catch (IllegalArgumentException e) {
      throw wrongUsage(option + ": " + e.getMessage());
    }
  }

  private void show(boolean all) {
    Catalog catalog = services().store.read();
    List<Level> levels =
        all ? RequestLimits.levels(actor(), catalog) : List.of(new Level(owner.scope(), app));
    print(
        new TextTable<>(
                levels.stream().map(level -> LimitResource.of(actor(), catalog, level)).toList())
            .column("SITE", LimitResource::site)
            .column("GROUP", LimitResource::group)
            .column("APP", LimitResource::app)
            .column("CONCURRENT", LimitResource::concurrent)
            .column("RATE", LimitResource::rate)
            .column("IN FORCE", LimitResource::inForce));
  }
}
