package dev.sitegate;

/** Something that runs or listens until it is closed. */
public interface Registration extends AutoCloseable {
  /** Ends it. Closing twice does no harm. */
  @Override
  void close();
}
