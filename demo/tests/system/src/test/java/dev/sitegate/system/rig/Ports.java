package dev.sitegate.system.rig;

import dev.sitegate.demo.Machine;

/**
 * Ports for servers that bind them later. They lie below those that the system hands out, which any
 * socket could take in the meantime, and each of the tests' JVMs has a block of its own.
 */
public final class Ports {
  private static final int BLOCK = 4_000;
  private static final int FIRST = 16_000 + BLOCK * Integer.getInteger("fork", 0);

  /** Two builds on one machine begin at different places. */
  private static long offset = ProcessHandle.current().pid() * 200;

  private Ports() {}

  /** A free port. The one after it is not handed out, since the demo's wiki takes that. */
  public static synchronized int next() {
    for (int tries = 0; tries < BLOCK / 2; tries++) {
      offset = (offset + 2) % BLOCK;
      if (Machine.isFree(FIRST + (int) offset)) {
        return FIRST + (int) offset;
      }
    }
    throw new IllegalStateException("No port from " + FIRST + " on is free");
  }
}
