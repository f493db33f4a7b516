package dev.sitegate.admin.store;

import java.util.List;

/** One page of a longer list. */
public record ListPage<T>(List<T> items, int offset, int limit, int total) {
  public static <T> ListPage<T> of(List<T> all, int offset, int limit) {
    int start = Math.min(offset, all.size());
    return new ListPage<>(
        all.subList(start, Math.min(start + limit, all.size())), start, limit, all.size());
  }

  public boolean hasNext() {
    return offset + items.size() < total;
  }
}
