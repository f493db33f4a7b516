package dev.sitegate.agent.war;

import dev.sitegate.gate.Paths;
import dev.sitegate.live.AppFiles;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Lists the files of a mounted WAR as it came, for {@link AppFiles}. */
public final class WarFiles implements AppFiles.Listing {
  private final Path war;

  public WarFiles(Path war) {
    this.war = war;
  }

  @Override
  public Map<String, @Nullable URL> list(Predicate<String> wanted) throws IOException {
    Map<String, @Nullable URL> files = new HashMap<>();
    try (ZipFile zip = new ZipFile(war.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String path = "/" + entry.getName();
        if (wanted.test(path)) {
          files.put(path, URI.create("jar:" + war.toUri() + "!" + Paths.encode(path)).toURL());
        }
      }
    }
    return files;
  }
}
