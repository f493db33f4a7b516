package dev.sitegate.admin.cli;

import dev.sitegate.admin.traffic.Span;
import dev.sitegate.admin.traffic.Usage;
import dev.sitegate.admin.traffic.Usages;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "traffic",
    description =
        "Show how many requests got each answer, how long they took, and how many are running.")
final class TrafficCommand extends Task {
  @Mixin private OwnerOptions owner = new OwnerOptions();

  @Option(
      names = "--app",
      converter = NameConverter.class,
      paramLabel = "A",
      description = "Only this app's.")
  private String app = "";

  @Option(names = "--last", paramLabel = "hour|day|month", description = "Default: hour.")
  private Span span = Span.HOUR;

  @Option(
      names = "--top",
      arity = "0..1",
      fallbackValue = "20",
      paramLabel = "N",
      description = "List the busiest sites, with those that hang first. Default: 20 of them.")
  private @Nullable Integer top;

  @Override
  void run() {
    if (top != null) {
      listTop(top);
      return;
    }
    Usage usage =
        services()
            .usages
            .total(
                actor(),
                owner.scope(),
                app,
                services().traffic.series(actor(), owner.scope(), app, span));
    List<String> lines =
        new ArrayList<>(List.of("In the last " + span.words + ": " + usage.counts() + "."));
    if (usage.p99Millis() != null || usage.running() > 0) {
      lines.add(
          "p50 "
              + Usage.inWords(usage.p50Millis())
              + ", p99 "
              + Usage.inWords(usage.p99Millis())
              + ", "
              + usage.running()
              + " running now.");
    }
    print(usage, lines);
  }

  private void listTop(int most) {
    if (most < 1) {
      throw wrongUsage("--top takes a number of sites, from 1 up");
    }
    print(
        new TextTable<>(
                services().usages.list(actor(), owner.scope(), app, span, Usages.By.SITE, most))
            .column("SITE", Usage::site)
            .column("REQUESTS", site -> site.counts().total())
            .column("FAILED", site -> site.counts().failedShare())
            .column("LIMITED", site -> site.counts().limited())
            .column("P50", site -> Usage.inWords(site.p50Millis()))
            .column("P99", site -> Usage.inWords(site.p99Millis()))
            .column("RUNNING", Usage::running)
            .column("HANGING", Usage::hanging));
  }
}
