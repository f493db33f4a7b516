package dev.sitegate.demo.shop;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Something for sale, at a price before tax. */
public record Product(String name, String department, BigDecimal price, int stars) {
  private static final Map<String, List<String>> NAMES =
      new TreeMap<>(
          Map.of(
              "Kitchen",
                  List.of(
                      "Cast-iron pan",
                      "Pepper mill",
                      "Bread knife",
                      "Enamel mug",
                      "Tea kettle",
                      "Linen apron",
                      "Mixing bowl",
                      "Oak board",
                      "Egg timer",
                      "Copper ladle"),
              "Garden",
                  List.of(
                      "Watering can",
                      "Hand trowel",
                      "Bird feeder",
                      "Clay pot",
                      "Seed tin",
                      "Jute twine",
                      "Leaf rake",
                      "Rain gauge",
                      "Deck chair",
                      "Storm lantern"),
              "Workshop",
                  List.of(
                      "Claw hammer",
                      "Small anvil",
                      "Folding rule",
                      "Spirit level",
                      "Block plane",
                      "Oil can",
                      "Bench vice",
                      "Giant magnet",
                      "Chisel set",
                      "Tool roll")));

  /** The whole catalogue, which stands in for a table. */
  static final List<Product> ALL =
      NAMES.entrySet().stream()
          .flatMap(
              department ->
                  department.getValue().stream().map(name -> of(name, department.getKey())))
          .sorted(Comparator.comparing(Product::name))
          .toList();

  private static Product of(String name, String department) {
    return new Product(
        name,
        department,
        BigDecimal.valueOf(5 + Math.floorMod(name.hashCode(), 60)),
        3 + name.length() % 3);
  }
}
