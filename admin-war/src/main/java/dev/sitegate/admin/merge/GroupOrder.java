package dev.sitegate.admin.merge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * The order of one site's groups, where a change to them meets later ones. Their positions alone do
 * not say it, since other changes have given out the same numbers again.
 */
final class GroupOrder {
  private final List<String> wanted;
  private final List<String> order;
  private boolean overlaps;

  /** The change has led from one list to another, and the site has {@code now}. */
  GroupOrder(List<String> from, List<String> to, List<String> now, boolean overwrite) {
    this.wanted = to;
    this.order = new ArrayList<>(now);
    List<String> moved = now.stream().filter(group -> isMoved(group, from, to)).toList();
    List<String> sorted = to.stream().filter(moved::contains).toList();
    if (!moved.equals(sorted)) {
      overlaps = !moved.equals(from.stream().filter(moved::contains).toList());
      if (overwrite || !overlaps) {
        Iterator<String> next = sorted.iterator();
        order.replaceAll(group -> moved.contains(group) ? next.next() : group);
      }
    }
  }

  /** The names by their positions, and then by themselves, as a site has them. */
  static List<String> of(Map<String, Long> positions) {
    return positions.keySet().stream()
        .sorted(
            Comparator.<String, Long>comparing(group -> requireNonNull(positions.get(group)))
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  /** Whether the change has taken it past another group. */
  private static boolean isMoved(String group, List<String> from, List<String> to) {
    List<String> staying = from.stream().filter(to::contains).toList();
    return staying.contains(group)
        && staying.stream()
            .anyMatch(
                other ->
                    (from.indexOf(other) < from.indexOf(group))
                        != (to.indexOf(other) < to.indexOf(group)));
  }

  /**
   * Adds a group ahead of those that it is to win over, or else right after those that win over it.
   */
  void add(String group) {
    int place = 0;
    for (int i = 0; i < order.size(); i++) {
      int rank = wanted.indexOf(order.get(i));
      if (rank > wanted.indexOf(group)) {
        place = i;
        break;
      } else if (rank >= 0) {
        place = i + 1;
      }
    }
    order.add(place, group);
  }

  List<String> order() {
    return order;
  }

  /** Whether the groups that the change has reordered have been reordered again. */
  boolean overlaps() {
    return overlaps;
  }
}
