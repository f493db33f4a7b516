package dev.sitegate.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.stream.Stream;

/** Makes self-signed certificates with the JDK's keytool. */
public final class Certificates {
  public static final String PASSWORD = "changeit";

  private Certificates() {}

  /** Writes NAME.p12, NAME.crt and NAME.key, and returns the path that they begin with. */
  public static Path make(Path folder, String name, String subject)
      throws IOException, GeneralSecurityException {
    Path store = folder.resolve(name + ".p12");
    // The driver looks for the alias "user".
    String options =
        "-genkeypair -alias user -keyalg EC -validity 2 -ext san=ip:127.0.0.1 -storepass "
            + PASSWORD
            + " -dname CN="
            + subject;
    Child keytool =
        new Child(
            folder,
            Stream.concat(
                    Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                        "-keystore",
                        store.toString()),
                    Stream.of(options.split(" ")))
                .toList());
    assertThat(keytool.status()).as(keytool::output).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    write(folder.resolve(name + ".crt"), "CERTIFICATE", keys.getCertificate("user").getEncoded());
    write(
        folder.resolve(name + ".key"),
        "PRIVATE KEY",
        keys.getKey("user", PASSWORD.toCharArray()).getEncoded());
    return folder.resolve(name);
  }

  private static void write(Path file, String kind, byte[] bytes) throws IOException {
    Files.writeString(
        file,
        "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
            .formatted(kind, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes)));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
  }
}
