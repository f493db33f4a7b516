package dev.sitegate.model;

import java.util.Map;

/** A file in the store, as a catalog knows it: without its content. */
public final class StoredFile {
  private final String hash;
  private final long size;

  public StoredFile(String hash, long size) {
    this.hash = hash;
    this.size = size;
  }

  public static StoredFile fromRow(Map<String, ?> row) {
    return new StoredFile(Column.HASH.text(row), Long.parseLong(Column.SIZE.text(row)));
  }

  Map<String, Object> toRow() {
    return Map.of("hash", hash, "size", size);
  }

  /** The SHA-256 of the content, in hex. */
  public String hash() {
    return hash;
  }

  /** In bytes. */
  public long size() {
    return size;
  }
}
