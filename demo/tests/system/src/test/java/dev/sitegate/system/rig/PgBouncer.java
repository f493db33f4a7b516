package dev.sitegate.system.rig;

import dev.sitegate.admin.testing.Rig;
import dev.sitegate.demo.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** A PgBouncer before the tests' shared PostgreSQL. */
public record PgBouncer(Child child, int port) implements AutoCloseable {
  /** {@code settings} are further lines of its configuration, such as the pool mode. */
  public static PgBouncer start(String... settings) throws IOException {
    Path program = Built.program("pgbouncer");
    int port = Ports.next();
    // It refuses to run as root, so its files must lie where any user can read them.
    Path folder =
        Files.createTempDirectory(
            "pgbouncer",
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
    Path file =
        Files.writeString(
            folder.resolve("pgbouncer.ini"),
            """
            [databases]
            postgres = host=127.0.0.1 port=%d user=postgres
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %d
            unix_socket_dir =
            auth_type = any
            ignore_startup_parameters = extra_float_digits
            %s
            """
                .formatted(Rig.sharedPort(), port, String.join("\n", settings)));
    List<String> command =
        System.getProperty("user.name").equals("root")
            ? List.of(program.toString(), "-u", "nobody", file.toString())
            : List.of(program.toString(), file.toString());
    return new PgBouncer(new Child(folder, command).until(() -> Machine.accepts(port)), port);
  }

  @Override
  public void close() {
    child.close();
  }
}
