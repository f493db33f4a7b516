package dev.sitegate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.crypto.tink.InsecureSecretKeyAccess;
import com.google.crypto.tink.KeyTemplates;
import com.google.crypto.tink.KeysetHandle;
import com.google.crypto.tink.TinkJsonProtoKeysetFormat;
import com.google.crypto.tink.aead.AeadConfig;
import com.google.crypto.tink.hybrid.HybridConfig;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Container;
import dev.sitegate.system.rig.WebappFolder;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The drop-in jars have lost what Sitegate never reaches, and nothing else. */
class ShrunkJarIT {
  /**
   * Tink's own tool makes these, and 0.1.0 opened them. ReleaseIT has those that it made itself.
   */
  private static final List<String> TEMPLATES =
      List.of(
          "AES128_GCM",
          "AES256_GCM_RAW",
          "AES256_EAX",
          "AES256_CTR_HMAC_SHA256",
          "CHACHA20_POLY1305",
          "XCHACHA20_POLY1305",
          "DHKEM_X25519_HKDF_SHA256_HKDF_SHA256_CHACHA20_POLY1305",
          "DHKEM_P256_HKDF_SHA256_HKDF_SHA256_AES_128_GCM",
          "ECIES_P256_HKDF_HMAC_SHA256_AES128_GCM",
          "ECIES_P256_HKDF_HMAC_SHA256_AES128_CTR_HMAC_SHA256");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDropInJarIsAtMostFiveAndAHalfMegabytes(boolean javax) throws IOException {
    assertThat(Files.size(Built.dropIn(javax))).isLessThanOrEqualTo(5_500_000);
  }

  @Test
  void itOpensEachKindOfKeysetAndASitesPool() throws Exception {
    AeadConfig.register();
    HybridConfig.register();
    List<String> keys = new ArrayList<>();
    List<String> fields = new ArrayList<>();
    Path folder = Files.createTempDirectory(Built.TARGET, "keysets");
    for (int i = 0; i < TEMPLATES.size(); i++) {
      KeysetHandle keyset = KeysetHandle.generateNew(KeyTemplates.get(TEMPLATES.get(i)));
      Path file =
          Files.writeString(
              folder.resolve(i + ".json"),
              TinkJsonProtoKeysetFormat.serializeKeyset(keyset, InsecureSecretKeyAccess.get()));
      keys.addAll(List.of("sitegate.keys.k" + i, file.toString()));
      fields.add(
          "{\"name\": \"k%d\", \"type\": \"string\", \"secret\": true, \"keyset\": \"k%<d\"}"
              .formatted(i));
    }
    try (Rig rig = Rig.withSamples(keys.toArray(String[]::new))) {
      rig.cli(
          "app",
          "add",
          rig.write(
                  "schemas/blog.json",
                  "{\"app\": \"blog\", \"sections\": [{\"name\": \"keys\", \"fields\": "
                      + fields
                      + "}]}")
              .toString());
      IntStream.range(0, TEMPLATES.size())
          .forEach(i -> rig.set("acme", "blog.keys.k" + i, TEMPLATES.get(i)));
      new WebappFolder(rig.folder.resolve("webapps/ROOT"), true, "/")
          .gated(rig.keys)
          .dropIn()
          .build();
      Http http = rig.keep(Container.TOMCAT_9.start(rig.folder, Machine.java())).http();

      assertThat(
              IntStream.range(0, TEMPLATES.size())
                  .mapToObj(i -> http.get("/acme/blog/?setting=keys.k" + i).body()))
          .containsExactlyElementsOf(TEMPLATES);

      // The webapp has no driver of its own, either.
      rig.set("acme", "blog.keys.k0", rig.keys.get("sitegate.store") + "?user=postgres");
      await().until(() -> http.get("/acme/blog/?database=blog.keys.k0").body().equals("postgres"));
    }
  }

  /** ProGuard works each method's stack frames out anew. A class may lack an optional library. */
  @Test
  void everyClassOfItsLibrariesPassesTheVerifier() throws IOException {
    Path jar = Built.dropIn(false);
    List<String> verified = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile());
        URLClassLoader loader =
            new URLClassLoader(
                new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().matches("dev/sitegate/shaded/.*\\.class")) {
          try {
            // Listing a class's methods links it.
            Class.forName(entry.getName().replace(".class", "").replace('/', '.'), false, loader)
                .getDeclaredMethods();
            verified.add(entry.getName());
          } catch (ClassNotFoundException | NoClassDefFoundError e) {
            assertThat(e.getMessage()).as(entry.getName()).doesNotStartWith("dev");
          }
        }
      }
    }
    assertThat(verified).hasSizeGreaterThan(2_000);
  }
}
