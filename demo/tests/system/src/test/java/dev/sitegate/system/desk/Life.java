package dev.sitegate.system.desk;

import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/** Says on standard output when it starts and stops. Its start takes as long as there is a file. */
public final class Life implements ServletContextListener {
  @Override
  public void contextInitialized(ServletContextEvent event) {
    Path folder = Path.of(event.getServletContext().getRealPath("/")).getParent();
    System.out.println("STARTING " + folder.getFileName());
    while (Files.exists(
        Path.of(System.getProperty("catalina.base"), "hold-" + folder.getFileName()))) {
      LockSupport.parkNanos(20_000_000);
    }
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {
    System.out.println(
        "DESTROYED "
            + Path.of(event.getServletContext().getRealPath("/")).getParent().getFileName());
  }
}
