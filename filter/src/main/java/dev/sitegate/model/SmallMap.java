package dev.sitegate.model;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable map sorted by name, in a single array: there is one for every pair in memory. */
public final class SmallMap<V> extends AbstractMap<String, V> {
  private static final SmallMap<Object> EMPTY = new SmallMap<>(new Object[0]);

  /** Names and values in turn. */
  private final Object[] slots;

  private SmallMap(Object[] slots) {
    this.slots = slots;
  }

  @SuppressWarnings("unchecked") // It holds no value of any type.
  public static <V> SmallMap<V> empty() {
    return (SmallMap<V>) EMPTY;
  }

  @Override
  public int size() {
    return slots.length / 2;
  }

  public String nameAt(int index) {
    return (String) slots[2 * index];
  }

  @SuppressWarnings("unchecked") // Only with() fills the odd slots.
  public V valueAt(int index) {
    return (V) slots[2 * index + 1];
  }

  @Override
  public @Nullable V get(@Nullable Object name) {
    int index = name instanceof String ? indexOf((String) name) : -1;
    return index < 0 ? null : valueAt(index);
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return get(name) != null;
  }

  /** A copy with the name set to the value, or without the name if the value is null. */
  public SmallMap<V> with(String name, @Nullable V value) {
    int index = indexOf(name);
    if (index < 0 && value == null) {
      return this;
    }
    int start = 2 * (index < 0 ? -index - 1 : index);
    int rest = index < 0 ? start : start + 2;
    int added = value == null ? 0 : 2;
    Object[] copy = Arrays.copyOf(slots, start + added + slots.length - rest);
    System.arraycopy(slots, rest, copy, start + added, slots.length - rest);
    if (value != null) {
      copy[start] = name;
      copy[start + 1] = value;
    }
    return new SmallMap<>(copy);
  }

  /** The values whose names begin so, in their order. */
  public List<V> startingWith(String prefix) {
    int place = indexOf(prefix);
    List<V> found = new ArrayList<>(0);
    for (int i = place < 0 ? -place - 1 : place; i < size() && nameAt(i).startsWith(prefix); i++) {
      found.add(valueAt(i));
    }
    return found;
  }

  private int indexOf(String name) {
    int low = 0;
    int high = size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = nameAt(middle).compareTo(name);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -low - 1;
  }

  @Override
  public Set<Map.Entry<String, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return SmallMap.this.size();
      }

      @Override
      public Iterator<Map.Entry<String, V>> iterator() {
        return IntStream.range(0, size())
            .mapToObj(i -> Map.entry(nameAt(i), valueAt(i)))
            .iterator();
      }
    };
  }
}
