package dev.sitegate.live;

/** The time as background threads use it, for deadlines and pauses. A test passes in its own. */
public interface Ticker {
  Ticker SYSTEM =
      new Ticker() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public void sleep(long millis) throws InterruptedException {
          Thread.sleep(millis);
        }
      };

  /** As {@link System#nanoTime} gives it, so it never jumps with the clock. */
  long nanos();

  void sleep(long millis) throws InterruptedException;
}
