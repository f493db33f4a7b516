package dev.sitegate.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;

/** {@code demo/bench}. */
public final class Bench {
  private static final Set<String> ON_REQUEST = Set.of("sites", "contexts");

  /** A group of measurements. */
  interface Part {
    void run(Lab lab) throws Exception;
  }

  private Bench() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("reads", Reads::measure);
    parts.put("requests", Requests::measure);
    parts.put("throughput", Throughput::measure);
    parts.put("neighbours", Neighbours::measure);
    parts.put("boot", BootPage::measure);
    parts.put("command", CommandStart::measure);
    parts.put("store", StoreCosts::measure);
    parts.put("groups", GroupHeap::measure);
    parts.put("pages", AdminPages::measure);
    parts.put("agent", AgentStart::measure);
    parts.put("hosts", OwnContexts::measure);
    parts.put("sites", ManySites::measure);
    parts.put("contexts", ManySites::measureAllContexts);
    List<String> chosen =
        Arrays.stream(arguments).filter(argument -> !argument.equals("--quick")).toList();
    if (!parts.keySet().containsAll(chosen)) {
      System.err.println(
          "The parts are " + String.join(", ", parts.keySet()) + ". See demo/bench --help.");
      System.exit(2);
    }
    parts
        .keySet()
        .removeIf(name -> chosen.isEmpty() ? ON_REQUEST.contains(name) : !chosen.contains(name));
    System.setProperty("jdk.httpclient.allowRestrictedHeaders", "host");
    Logger.getLogger("").setLevel(Level.SEVERE);
    try (Lab lab =
        new Lab(Path.of(System.getProperty("demo.root")), chosen.size() < arguments.length)) {
      for (Map.Entry<String, Part> part : parts.entrySet()) {
        System.out.println("Measuring " + part.getKey() + " ...");
        part.getValue().run(lab);
      }
      lab.results.publish(lab.root.resolve("demo/target/bench.json"));
    }
    System.exit(0);
  }
}
