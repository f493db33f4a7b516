package dev.sitegate.model;

/** Something that a {@link NameTable} can hold. It carries its own key, which saves a step. */
public abstract class Named {
  final String key;
  final long packed;

  protected Named(String key) {
    this.key = key;
    this.packed = Segment.pack(key);
  }
}
