package dev.sitegate.secrets;

import java.security.GeneralSecurityException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A configuration key that supplies keys. */
interface KeySource {
  /**
   * The keys as they stand now: first the one that seals by default, last the newest.
   *
   * @param salt matters to a passphrase only
   */
  List<SealingKey> keys(String salt) throws GeneralSecurityException;

  /** The key with this id, or null. */
  @Nullable SealingKey find(String id) throws GeneralSecurityException;
}
