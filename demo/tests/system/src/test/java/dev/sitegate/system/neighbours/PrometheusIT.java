package dev.sitegate.system.neighbours;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Rig;
import dev.sitegate.system.rig.Built;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The alert rules and the metrics, as Prometheus's own tool judges them. */
class PrometheusIT {
  private static final Path RULES = Built.ROOT.resolve("docs/prometheus-rules.yml");

  private static void promtool(ProcessBuilder.Redirect input, String... arguments)
      throws Exception {
    List<String> command =
        Stream.concat(Stream.of(Built.program("promtool").toString()), Arrays.stream(arguments))
            .toList();
    Process run =
        new ProcessBuilder(command).redirectInput(input).redirectErrorStream(true).start();
    String output = new String(run.getInputStream().readAllBytes(), UTF_8);
    assertThat(run.waitFor()).as(output).isZero();
  }

  @Test
  void theRulesFireForTheRightSites() throws Exception {
    promtool(ProcessBuilder.Redirect.PIPE, "check", "rules", RULES.toString());
    promtool(
        ProcessBuilder.Redirect.PIPE,
        "test",
        "rules",
        Path.of("src/test/resources/prometheus/rules-test.yml").toAbsolutePath().toString());
  }

  @Test
  void theAdminExportsEveryMetricThatTheyUse() throws Exception {
    try (Rig rig = Rig.withSamples()) {
      rig.sql("select $ns.report_node('n', '{\"name\": \"n\"}')");
      rig.sql(
          "select $ns.report_traffic('n', 1, '[[%d, \"acme\", \"shop\", 5, 0, 0, 5, 1, 1, 1, [1300]]]')"
              .formatted(System.currentTimeMillis() / 60_000));
      String scraped = rig.api("viewer").get("/metrics?by=site").body();

      assertThat(
              Pattern.compile("sitegate_\\w+")
                  .matcher(Files.readString(RULES))
                  .results()
                  .map(name -> name.group()))
          .isNotEmpty()
          .allSatisfy(name -> assertThat(scraped).containsPattern("(?m)^" + name + "[ {]"));
      String ofSites =
          scraped
              .lines()
              .filter(line -> line.matches("(# \\w+ )?sitegate_(site|attention)_.*"))
              .collect(joining("\n", "", "\n"));
      promtool(
          ProcessBuilder.Redirect.from(rig.write("metrics", ofSites).toFile()), "check", "metrics");
    }
  }
}
