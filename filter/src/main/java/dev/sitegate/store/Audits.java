package dev.sitegate.store;

import dev.sitegate.model.Catalog;
import java.time.Duration;
import java.util.Optional;

/**
 * A store's audits, by which its readers find a write that no history shows. The methods block on
 * I/O, and fail with {@link StoreException}.
 */
public interface Audits {
  /** For a store that is read whole at each change, so that no view can drift from it. */
  Audits NONE =
      new Audits() {
        @Override
        public Audit latest(Duration pause) {
          return new Audit(0, false, null, 0);
        }

        @Override
        public void carryOut(Audit audit) {}

        @Override
        public Optional<Catalog> rewind(Audit audit, Catalog view) {
          return Optional.empty();
        }

        @Override
        public void announceDifference(Audit audit) {}
      };

  /** The latest audit. Once the pause has passed, it is a new one that falls to one caller. */
  Audit latest(Duration pause);

  /** Reads everything, and leaves the digest for all to see. Any thread may call this one. */
  void carryOut(Audit audit);

  /**
   * A view as it was at an ended audit's revision, so that writes since then do not hinder the
   * comparison. Empty if the history does not lead back there, or a rotation may have rewritten it.
   */
  Optional<Catalog> rewind(Audit audit, Catalog view);

  /** Has every node and admin load the store afresh. Only the first call for an audit counts. */
  void announceDifference(Audit audit);
}
