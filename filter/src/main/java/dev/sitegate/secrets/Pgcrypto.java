package dev.sitegate.secrets;

import java.security.GeneralSecurityException;

/** PostgreSQL's {@code pgp_sym_encrypt} and {@code pgp_sym_decrypt}. Each call is a query. */
public interface Pgcrypto {
  byte[] encrypt(String text, String passphrase) throws GeneralSecurityException;

  String decrypt(byte[] message, String passphrase) throws GeneralSecurityException;
}
