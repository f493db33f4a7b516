package dev.sitegate.secrets;

import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A Tink keyset in a file. It is read again when it changes, so a new key needs no restart. */
final class KeysetFile implements KeySource {
  private static final long RECHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Path file;
  private volatile List<SealingKey> keys = List.of();
  private final Set<String> missed = ConcurrentHashMap.newKeySet();
  private volatile long checked;
  private String content = "";

  KeysetFile(Path file) {
    this.file = file;
  }

  @Override
  public List<SealingKey> keys(String salt) throws GeneralSecurityException {
    if (keys.isEmpty() || System.nanoTime() - checked > RECHECK_NANOS) {
      reload();
    }
    return keys;
  }

  @Override
  public @Nullable SealingKey find(String id) throws GeneralSecurityException {
    SealingKey key = loaded(id);
    // A new key is looked for at once, and one that stays away only now and then.
    if (key == null
        && (keys.isEmpty()
            || !missed.contains(id)
            || System.nanoTime() - checked > RECHECK_NANOS)) {
      reload();
      missed.add(id);
      return loaded(id);
    }
    return key;
  }

  private @Nullable SealingKey loaded(String id) {
    for (SealingKey key : keys) {
      if (key.id().equals(id)) {
        return key;
      }
    }
    return null;
  }

  /**
   * A file that turns unreadable, as it may while it is being replaced, leaves the keys in place.
   */
  private synchronized void reload() throws GeneralSecurityException {
    String fault;
    try {
      String now = TextFiles.readSmall(file);
      if (keys.isEmpty() || !now.equals(content)) {
        keys = TinkKey.parseKeyset(now);
        content = now;
      }
      fault = "it has no enabled key";
    } catch (IOException e) {
      fault = TextFiles.reason(e);
    } catch (GeneralSecurityException | RuntimeException e) {
      // The parser's message could quote the keys.
      fault = "it is not a Tink keyset for encryption in JSON; make one with keys generate";
    }
    checked = System.nanoTime();
    if (keys.isEmpty()) {
      throw new GeneralSecurityException("the keyset file " + file + " cannot be used: " + fault);
    }
  }
}
