package dev.sitegate.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks in rounds, each in a JVM of its own, and each beside its peer. */
final class Reads {
  private static final List<String> COMPARED =
      List.of(
          "togglz", "status", "map", "decision", "grouped", "archaius", "setting", "jdk", "secret");
  private static final List<String> SHOWN = List.of("ff4j", "openFeature", "unleash");

  private static final List<String> SLOW_TO_WARM = List.of("jdk", "secret", "openFeature");

  private final Map<String, List<Double>> nanos = new HashMap<>();
  private final Map<String, Double> bytes = new HashMap<>();

  private Reads() {}

  static void measure(Lab lab) throws RunnerException {
    Reads reads = new Reads();
    int millis = lab.rounds(250, 700);
    for (int round = 0; round < lab.rounds(2, 5); round++) {
      for (String name :
          round == 0 ? Stream.concat(COMPARED.stream(), SHOWN.stream()).toList() : COMPARED) {
        reads.run(name, millis, lab.folder);
      }
    }
    reads.run("counted", millis, lab.folder);
    reads.compare(lab.results, "status_vs_togglz", "status", "togglz", 1);
    reads.compare(lab.results, "setting_vs_archaius", "setting", "archaius", 1);
    // No target: the map's key has its hash ready, whereas a path must be read.
    lab.results.row(
        "decision_vs_map",
        Results.median(Results.ratios(reads.nanos("decision"), reads.nanos("map"))),
        "%.1f ns against %.1f ns",
        Results.median(reads.nanos("decision")),
        Results.median(reads.nanos("map")));
    double worst =
        Stream.of("status", "setting", "decision", "grouped", "counted")
            .mapToDouble(reads::bytes)
            .max()
            .orElseThrow();
    lab.results.add(
        "read_bytes",
        worst,
        "under 1",
        worst < 1,
        "the worst of those three, also with groups and with traffic counted");
    lab.results.note(
        "A decision with groups takes %.2f times as long as without, and one that is counted %.1f"
            + " ns",
        Results.median(Results.ratios(reads.nanos("grouped"), reads.nanos("decision"))),
        Results.median(reads.nanos("counted")));
    reads.compare(lab.results, "secret_vs_jdk", "secret", "jdk", 1.5);
    lab.results.note(
        "Is it on, in ns (bytes): %s",
        Stream.concat(Stream.of("status", "map", "togglz"), SHOWN.stream())
            .map(
                name ->
                    "%s %.0f (%.0f)"
                        .formatted(
                            name.equals("status") ? "Sitegate" : name,
                            Results.median(reads.nanos(name)),
                            reads.bytes(name)))
            .collect(joining(", ")));
  }

  private void run(String name, int millis, Path scratch) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include("Benchmarks\\." + name + "$")
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    .warmupIterations(SLOW_TO_WARM.contains(name) ? 10 : 3)
                    .warmupTime(TimeValue.milliseconds(millis))
                    .measurementIterations(2)
                    .measurementTime(TimeValue.milliseconds(millis))
                    .forks(1)
                    .jvmArgs(
                        "-Xms512m",
                        "-Xmx512m",
                        "-XX:+AlwaysPreTouch",
                        "-Djava.io.tmpdir=" + scratch)
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    nanos
        .computeIfAbsent(name, none -> new ArrayList<>())
        .add(result.getPrimaryResult().getScore());
    bytes.merge(
        name,
        requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore(),
        Math::max);
  }

  private List<Double> nanos(String name) {
    return requireNonNull(nanos.get(name));
  }

  private double bytes(String name) {
    return requireNonNull(bytes.get(name));
  }

  private void compare(Results results, String figure, String ours, String theirs, double target) {
    results.atMost(
        figure,
        Results.median(Results.ratios(nanos(ours), nanos(theirs))),
        target,
        "%.1f ns against %.1f ns",
        Results.median(nanos(ours)),
        Results.median(nanos(theirs)));
  }
}
