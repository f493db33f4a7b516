package dev.sitegate.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable hash table by name, with two things that the JDK's maps lack. A changed copy shares
 * all but one page with its original, so a change costs the same for 100 sites as for 100,000. And
 * a name can be looked up as part of a path, without cutting it out.
 */
public final class NameTable<V> {
  private static final int PAGE_BITS = 7;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final NameTable<Object> EMPTY = new NameTable<>(new Link[1][PAGE_SIZE], 0);

  private static final class Link {
    final int hash;
    final long packed;
    final String name;
    final Object value;
    final @Nullable Link next;

    Link(String name, Object value, @Nullable Link next) {
      this.hash = name.hashCode();
      this.packed = Segment.pack(name);
      this.name = name;
      this.value = value;
      this.next = next;
    }
  }

  private final @Nullable Link[][] pages;
  private final int size;

  private NameTable(@Nullable Link[][] pages, int size) {
    this.pages = pages;
    this.size = size;
  }

  @SuppressWarnings("unchecked") // It holds no value of any type.
  public static <V> NameTable<V> empty() {
    return (NameTable<V>) EMPTY;
  }

  public int size() {
    return size;
  }

  /** Small enough for its callers to inline, which is why the search stands apart. */
  @SuppressWarnings("ReferenceEquality") // A short cut; the search compares the text.
  public @Nullable V get(String name) {
    Link first = chain(name.hashCode());
    return first != null && first.name == name ? value(first) : search(first, name);
  }

  private @Nullable V search(@Nullable Link first, String name) {
    int hash = name.hashCode();
    for (Link link = first; link != null; link = link.next) {
      if (link.hash == hash && link.name.equals(name)) {
        return value(link);
      }
    }
    return null;
  }

  /** Looks up a segment of a path. */
  public @Nullable V get(String path, Segment segment) {
    for (Link link = chain(segment.hash); link != null; link = link.next) {
      if (segment.is(path, link.name, link.packed)) {
        return value(link);
      }
    }
    return null;
  }

  /** Visits every entry, in no particular order. */
  public void forEach(BiConsumer<String, V> visitor) {
    for (@Nullable Link[] page : pages) {
      for (Link first : page) {
        for (Link link = first; link != null; link = link.next) {
          visitor.accept(link.name, value(link));
        }
      }
    }
  }

  /** A copy with these changes. A null value removes its name. */
  public NameTable<V> with(Map<String, ? extends @Nullable V> changes) {
    if (changes.isEmpty()) {
      return this;
    }
    NameTable<V> base = withRoomFor(size + changes.size());
    @Nullable Link[][] copy = base.pages.clone();
    int count = size;
    for (Map.Entry<String, ? extends @Nullable V> change : changes.entrySet()) {
      String name = change.getKey();
      int spread = spread(name.hashCode());
      int page = (spread >>> PAGE_BITS) & (copy.length - 1);
      if (copy[page] == base.pages[page]) {
        copy[page] = copy[page].clone();
      }
      Link kept = null;
      for (Link link = copy[page][spread & (PAGE_SIZE - 1)]; link != null; link = link.next) {
        if (link.name.equals(name)) {
          count--;
        } else {
          kept = new Link(link.name, link.value, kept);
        }
      }
      V value = change.getValue();
      if (value != null) {
        kept = new Link(name, value, kept);
        count++;
      }
      copy[page][spread & (PAGE_SIZE - 1)] = kept;
    }
    return new NameTable<>(copy, count);
  }

  private NameTable<V> withRoomFor(int entries) {
    int needed = pages.length;
    while (needed * PAGE_SIZE < 2 * entries) {
      needed *= 2;
    }
    if (needed == pages.length) {
      return this;
    }
    Map<String, V> all = new HashMap<>();
    forEach(all::put);
    return new NameTable<V>(new Link[needed][PAGE_SIZE], 0).with(all);
  }

  private @Nullable Link chain(int hash) {
    int spread = spread(hash);
    return pages[(spread >>> PAGE_BITS) & (pages.length - 1)][spread & (PAGE_SIZE - 1)];
  }

  private static int spread(int hash) {
    return hash ^ (hash >>> 16);
  }

  @SuppressWarnings("unchecked") // Only with() makes links.
  private V value(Link link) {
    return (V) link.value;
  }
}
