package dev.sitegate.agent.hook;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Hears when code is about to use the file system, and may refuse that with a SecurityException. A
 * file or folder is given as a File, a Path or a String, whichever the JDK has at that place.
 */
public interface FileListener {
  void reading(Object file);

  void writing(Object file);

  void listing(Object folder);

  void making(Object folder);

  /** Returns the file that the calling code means by a relative one, in the same form. */
  Object resolve(Object relative);

  /** Returns the calling code's own temporary folder, or null for the JVM's. */
  @Nullable Path temporaryFolder();

  /** Returns what to start in place of a child process. */
  ProcessBuilder process(ProcessBuilder asked);

  /** The calling code asks for the user's tree of {@code java.util.prefs}. */
  void openingPreferences();
}
