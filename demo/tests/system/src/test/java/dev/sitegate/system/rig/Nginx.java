package dev.sitegate.system.rig;

import dev.sitegate.demo.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;

/** An nginx on loopback that passes every request on with its Host, as the manual has it. */
public record Nginx(Child child, int port) implements AutoCloseable {
  public static Nginx before(int upstream, Path folder) throws IOException {
    return with(
        port ->
            """
            server {
              listen 127.0.0.1:%d;
              location / {
                proxy_pass http://127.0.0.1:%d;
                proxy_set_header Host $host;
              }
            }
            """
                .formatted(port, upstream),
        folder);
  }

  /** {@code servers} gives the upstreams and servers for a port. */
  public static Nginx with(IntFunction<String> servers, Path folder) throws IOException {
    Path program = Built.program("nginx");
    int port = Ports.next();
    Path file =
        Files.writeString(
            Files.createDirectories(folder).resolve("nginx.conf"),
            """
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
              access_log off;
              client_body_temp_path body;
              proxy_temp_path proxy;
              fastcgi_temp_path fastcgi;
              uwsgi_temp_path uwsgi;
              scgi_temp_path scgi;
              %s
            }
            """
                .formatted(servers.apply(port)));
    List<String> command =
        List.of(program.toString(), "-p", folder.toString(), "-e", "stderr", "-c", file.toString());
    return new Nginx(new Child(folder, command).until(() -> Machine.accepts(port)), port);
  }

  @Override
  public void close() {
    child.close();
  }
}
