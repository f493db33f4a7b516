package dev.sitegate.agent.isolation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.json.Json;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which site made a folder or wrote in it first, kept in a file so that it outlasts a restart. Each
 * claim is a line of JSON that is added at once, and a later line replaces an earlier.
 *
 * <p>Every change of the claims or the file holds this object's lock. Reading takes none.
 */
final class Claims {
  private static final int MOST = 10_000;

  /** A site's claim on a file or folder. */
  static final class Claim {
    final Path path;

    /** Its id, or words that are no id once it has been removed. */
    final String site;

    /** Whether the site made the folder, and so has all that is below it too. */
    final boolean made;

    Claim(Path path, String site, boolean made) {
      this.path = path;
      this.site = site;
      this.made = made;
    }

    String toLine() {
      return Json.write(List.of(path.toString(), site, made)) + "\n";
    }
  }

  private final Path file;
  private final Map<Path, Claim> byPath = new ConcurrentHashMap<>();

  /** How many have been added since the file was last written whole. */
  @GuardedBy("this")
  private int added;

  Claims(Path file) {
    this.file = file;
  }

  /** Reads the file, and drops the claims on what has gone. */
  synchronized void load() throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    for (String line : new String(Files.readAllBytes(file), UTF_8).lines().collect(toList())) {
      try {
        List<?> parts = Json.items(Json.parseStored(line));
        Path path = Path.of(String.valueOf(parts.get(0)));
        byPath.put(
            path,
            new Claim(path, String.valueOf(parts.get(1)), Objects.equals(parts.get(2), true)));
      } catch (RuntimeException torn) {
        // A crash may have cut the last line short. Its folder is claimed again at the next write.
      }
    }
    compact();
  }

  @Nullable Claim on(Path path) {
    return byPath.get(path);
  }

  Stream<Claim> directlyIn(Path folder) {
    return byPath.values().stream().filter(claim -> folder.equals(claim.path.getParent()));
  }

  synchronized void add(Claim claim) throws IOException {
    if (++added >= MOST / 10) {
      compact();
    }
    if (byPath.size() < MOST || byPath.containsKey(claim.path)) {
      byPath.put(claim.path, claim);
      Files.createDirectories(requireNonNull(file.getParent()));
      Files.writeString(file, claim.toLine(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
  }

  /** What a removed site has left is not that of the next site of its name. */
  synchronized void orphan(String site) throws IOException {
    byPath.replaceAll(
        (path, claim) ->
            claim.site.equals(site)
                ? new Claim(path, "the removed site " + site, claim.made)
                : claim);
    compact();
  }

  @GuardedBy("this")
  private void compact() throws IOException {
    added = 0;
    byPath.keySet().removeIf(path -> !Files.exists(path));
    if (Files.exists(file)) {
      String lines = byPath.values().stream().map(Claim::toLine).sorted().collect(joining());
      TextFiles.replace(file, out -> out.write(lines));
    }
  }
}
