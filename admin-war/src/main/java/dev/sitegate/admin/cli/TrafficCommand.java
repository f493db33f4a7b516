package dev.sitegate.admin.cli;

import dev.sitegate.admin.traffic.Counts;
import dev.sitegate.admin.traffic.Span;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "traffic",
    description =
        "Show how many requests have passed, met the curtain, been refused, or failed with a 5xx.")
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

  @Override
  void run() {
    Counts counts = services().traffic.series(actor(), owner.scope(), app, span).total();
    print(counts, List.of("In the last " + span.words + ": " + counts + "."));
  }
}
