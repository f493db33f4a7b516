package dev.sitegate.system.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;

/** A folder laid out as Kubernetes mounts a ConfigMap, and updated as it does. */
public final class ConfigMapVolume {
  private ConfigMapVolume() {}

  /** Writes the files into a folder named for the day, and swaps {@code ..data} over to it. */
  public static void write(Path volume, int day, Map<String, String> files) throws IOException {
    Path version = Path.of("..2026_01_0" + day + "_00_00_00.1");
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path real = volume.resolve(version).resolve(file.getKey());
      Files.createDirectories(real.getParent());
      Files.writeString(real, file.getValue());
    }
    Path next = Files.createSymbolicLink(volume.resolve("..data_tmp"), version);
    Files.move(next, volume.resolve("..data"), StandardCopyOption.ATOMIC_MOVE);
    for (String file : files.keySet()) {
      Path top = Path.of(file).getName(0);
      if (!Files.isSymbolicLink(volume.resolve(top))) {
        Files.createSymbolicLink(volume.resolve(top), Path.of("..data").resolve(top));
      }
    }
  }
}
