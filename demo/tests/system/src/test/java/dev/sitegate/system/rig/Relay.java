package dev.sitegate.system.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/** A link between two loopback ports that can be cut, or go silent without closing. */
public final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final Set<Socket> silenced = ConcurrentHashMap.newKeySet();
  private final AtomicInteger packets = new AtomicInteger();
  private final AtomicInteger untilCut = new AtomicInteger();
  private volatile String cutAt = "";
  private volatile boolean silent;
  private volatile boolean refusing;
  private final AtomicInteger links = new AtomicInteger();

  public Relay(int target) throws IOException {
    inBackground(
        () -> {
          while (true) {
            Socket client = listener.accept();
            links.incrementAndGet();
            if (refusing) {
              client.close();
              continue;
            }
            inBackground(
                () -> {
                  try (client) {
                    Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
                    sockets.addAll(List.of(client, server));
                    inBackground(() -> pump(server, client));
                    return pump(client, server);
                  }
                });
          }
        });
  }

  private static void inBackground(Callable<Void> work) {
    Thread thread = new Thread(new FutureTask<>(work), "relay");
    thread.setDaemon(true);
    thread.start();
  }

  private Void pump(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] buffer = new byte[1 << 16];
      for (int read = from.getInputStream().read(buffer);
          read > 0;
          read = from.getInputStream().read(buffer)) {
        packets.incrementAndGet();
        if (untilCut.get() > 0
            && new String(buffer, 0, read, ISO_8859_1).contains(cutAt)
            && untilCut.decrementAndGet() == 0) {
          return null;
        }
        if (silent) {
          silenced.add(from);
        } else if (!silenced.contains(from)) {
          to.getOutputStream().write(buffer, 0, read);
        }
      }
    }
    return null;
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** How many links have been opened. */
  public int links() {
    return links.get();
  }

  /** Closes every link, and each new one at once, or lets new ones work again. */
  public void setRefusing(boolean refuse) throws IOException {
    refusing = refuse;
    if (refuse) {
      cut();
    }
  }

  /** How many pieces of data have come, either way. */
  public int packets() {
    return packets.get();
  }

  /** Swallows everything, or lets new links work again. A link that has been silent stays so. */
  public void setSilent(boolean swallow) {
    silent = swallow;
    if (swallow) {
      silenced.addAll(sockets);
    }
  }

  /** Closes the one link on which a text is sent for the nth time. The result tells when it has. */
  public BooleanSupplier cutAt(String text, int nth) {
    cutAt = text;
    untilCut.set(nth);
    return () -> untilCut.get() <= 0;
  }

  /** Closes every link. */
  public void cut() throws IOException {
    for (Socket socket : sockets) {
      sockets.remove(socket);
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
  }
}
