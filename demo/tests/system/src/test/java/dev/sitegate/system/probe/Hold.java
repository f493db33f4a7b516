package dev.sitegate.system.probe;

import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * Holds a request after the valves and before the filters, for as long as the file exists that it
 * names.
 */
public final class Hold implements ServletRequestListener {
  public static final String HEADER = "X-Hold";

  @Override
  public void requestInitialized(ServletRequestEvent event) {
    String name = ((HttpServletRequest) event.getServletRequest()).getHeader(HEADER);
    try {
      for (Path file = name == null ? null : Files.createFile(Path.of(name));
          file != null && Files.exists(file); ) {
        LockSupport.parkNanos(10_000_000);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void requestDestroyed(ServletRequestEvent event) {}
}
