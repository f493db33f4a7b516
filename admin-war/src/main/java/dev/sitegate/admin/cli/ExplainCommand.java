package dev.sitegate.admin.cli;

import dev.sitegate.admin.explain.Explanation;
import dev.sitegate.admin.explain.Explanations;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description =
        "Say what the nodes do with a URL: its route, site, app, status and file. No request is"
            + " sent.")
final class ExplainCommand extends Task {
  @Parameters(
      paramLabel = "URL",
      description = "Such as https://example.org/acme/shop/cart, or just its path.")
  private String url = "";

  @Option(names = "--method", paramLabel = "M", description = "The HTTP method, if not GET.")
  private String method = "";

  @Override
  void run() {
    List<Explanation> answers =
        services().explanations.explain(actor(), url, method, services().store.read());
    if (answers.get(0).nodes().isEmpty()) {
      warn(Explanations.NO_REPORTS);
    }
    print(answers, lines(answers));
  }

  static List<String> lines(List<Explanation> answers) {
    List<String> lines = new ArrayList<>();
    for (Explanation answer : answers) {
      if (!lines.isEmpty()) {
        lines.add("");
      }
      lines.add(Text.oneLine(answer.summary()));
      add(lines, "Route", answer.route());
      add(lines, "Site", answer.site());
      add(lines, "App", answer.app());
      add(lines, "Feature", answer.feature());
      add(
          lines,
          "Status",
          answer.status() == null ? null : answer.status() + " (" + answer.why() + ")");
      add(lines, "Set by", answer.setBy());
      add(lines, "File", answer.file() == null ? null : answer.file().description());
      add(lines, "Webapp", answer.webapp());
      add(lines, "Nodes", answer.nodes().isEmpty() ? null : String.join(", ", answer.nodes()));
    }
    return lines;
  }

  private static void add(List<String> lines, String label, @Nullable Object value) {
    if (value != null) {
      lines.add("  %-8s%s".formatted(label, Text.oneLine(value.toString())));
    }
  }
}
