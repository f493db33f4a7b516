package dev.sitegate.secrets;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.cache.Memo;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A Tink keyset in a file. It is read again when it changes, so a new key needs no restart. */
final class KeysetFile implements KeySource {
  private static final long RECHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Path file;
  private final Memo<String, Boolean> missed = Memo.ofAtMost(1_000, Duration.ofMinutes(10));

  // These two are written under this object's lock, and read without it.
  private volatile List<SealingKey> keys = List.of();
  private volatile long checked;

  @GuardedBy("this")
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
    if (key != null) {
      return key;
    }
    // A new key is looked for at once, and one that stays away only now and then.
    missed.get(id, this::reload);
    keys("");
    return loaded(id);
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
  private synchronized boolean reload() throws GeneralSecurityException {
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
    return true;
  }
}
