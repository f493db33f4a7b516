package dev.sitegate.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where a name stands in a list. */
public final class Position extends Named {
  private final int index;

  private Position(String name, int index) {
    super(name);
    this.index = index;
  }

  /** The positions of these names, which all differ. */
  public static NameTable<Position> of(List<String> names) {
    Map<String, Position> all = new HashMap<>();
    names.forEach(name -> all.put(name, new Position(name, all.size())));
    return NameTable.<Position>empty().with(all);
  }

  public int index() {
    return index;
  }
}
