package dev.sitegate.store;

import static java.util.Objects.requireNonNull;

import dev.sitegate.model.Catalog;
import dev.sitegate.model.Revision;
import org.jspecify.annotations.Nullable;

/** One reading of all that a store holds, whose digest every reader compares with its own view. */
public final class Audit {
  private final long number;
  private final boolean yours;
  private final @Nullable Revision revision;
  private final long digest;

  /** {@code revision} is null, and the digest means nothing, until the audit has ended. */
  public Audit(long number, boolean yours, @Nullable Revision revision, long digest) {
    this.number = number;
    this.yours = yours;
    this.revision = revision;
    this.digest = digest;
  }

  public long number() {
    return number;
  }

  /** Whether the caller is to {@link Audits#carryOut} this one. */
  public boolean isYours() {
    return yours;
  }

  public boolean hasEnded() {
    return revision != null;
  }

  /** The revision that was read, once it has ended. */
  Revision revision() {
    return requireNonNull(revision);
  }

  /** Whether a catalog of this audit's revision has what the store had. */
  public boolean confirms(Catalog catalog) {
    return catalog.digest() == digest;
  }
}
