package dev.sitegate.secrets;

import java.security.GeneralSecurityException;

/** One key of a keyset. */
interface SealingKey {
  /** Names the key in stored forms and in nodes' reports. It reveals nothing of the key. */
  String id();

  /** How it seals, such as {@code aes256-gcm}. */
  String scheme();

  /** False for the public half of a key pair. */
  boolean canOpen();

  /**
   * Seals text so that it opens only with the same {@code binding}, where the scheme can do that.
   */
  byte[] seal(String text, byte[] binding) throws GeneralSecurityException;

  String open(byte[] ciphertext, byte[] binding) throws GeneralSecurityException;
}
