package dev.sitegate.system.desk;

import java.io.File;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.logging.FileHandler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.zip.ZipFile;

/** The ways in which Java code names and uses a file. */
final class Ways {
  private static final String HOME = System.getProperty("user.home");

  private Ways() {}

  /** Writes a file that ends in {@code name} in each way, and says what it then sees. */
  static String writeAll(String name) throws Exception {
    Files.writeString(Path.of(HOME, "home-" + name), name);
    Files.writeString(Path.of(System.getProperty("user.dir"), "dir-" + name), name);
    Files.writeString(
        Path.of(
            (String) new HashMap<>(System.getProperties()).get("java.io.tmpdir"), "tmpdir-" + name),
        name);
    File.createTempFile("iotemp", "-" + name);
    Files.createTempFile("niotemp", "-" + name);
    Files.createTempDirectory("folder").resolve("intemp-" + name).toFile().createNewFile();
    File folder = new File("data/deep");
    folder.mkdirs();
    new FileOutputStream("data/stream-" + name).close();
    new RandomAccessFile(new File(folder, "draft"), "rw").close();
    new File(folder, "draft").renameTo(new File("data/deep/renamed-" + name));
    FileChannel.open(
            Path.of("channel-" + name), StandardOpenOption.CREATE, StandardOpenOption.WRITE)
        .close();
    Files.move(Files.writeString(Path.of("draft"), name), Path.of("moved-" + name));
    Files.writeString(new File("absolute-" + name).getAbsoluteFile().toPath(), name);
    Files.writeString(Path.of(Path.of("").toRealPath().resolve("uri-" + name).toUri()), name);
    try (FileSystem zip =
        FileSystems.newFileSystem(Path.of("zip-" + name), Map.of("create", "true"))) {
      Files.writeString(zip.getPath("entry"), name);
    }
    new ZipFile("zip-" + name).close();
    FileHandler log = new FileHandler("%h/log-" + name);
    log.publish(new LogRecord(Level.INFO, name));
    log.close();
    new ProcessBuilder(
            "sh", "-c", "touch child-$0 \"$HOME/childhome-$0\" \"$TMPDIR/childtemp-$0\"", name)
        .start()
        .waitFor();
    FutureTask<Boolean> own = new FutureTask<>(new File("thread-" + name)::createNewFile);
    new Thread(own).start();
    own.get();
    CompletableFuture<Boolean> pooled = new CompletableFuture<>();
    ForkJoinPool.commonPool().execute(() -> pooled.complete(new File("pool-" + name).mkdir()));
    pooled.get();
    return List.of(folder.listFiles())
        + " "
        + folder.isAbsolute()
        + " "
        + Files.readString(Path.of("moved-" + name))
        + " "
        + new File("home-" + name).length();
  }
}
