package dev.sitegate.agent.premain;

import dev.sitegate.log.Log;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent and its libraries from a folder in the jar. It sees the JDK and nothing else. It
 * locks each class name by itself, so classes load in parallel.
 */
final class PrivateLoader extends ClassLoader {
  private static final String FOLDER = "META-INF/sitegate-agent/";

  static {
    registerAsParallelCapable();
  }

  private final JarFile jar;
  private final String base;

  PrivateLoader(File file) throws IOException {
    // The compiler copies the constant, so this loads no class of the filter.
    super(Log.AGENTS_LOADER, ClassLoader.getPlatformClassLoader());
    this.jar = new JarFile(file, false);
    this.base = "jar:" + file.toURI() + "!/" + FOLDER;
  }

  /** Asking the JDK first would cost an exception for each of some 1,500 classes. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    ZipEntry entry =
        name.startsWith("java.")
            ? null
            : jar.getEntry(FOLDER.concat(name.replace('.', '/').concat(".class")));
    if (entry == null) {
      return getParent().loadClass(name);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> known = findLoadedClass(name);
      return known != null ? known : define(name, entry);
    }
  }

  private Class<?> define(String name, ZipEntry entry) throws ClassNotFoundException {
    try (InputStream in = jar.getInputStream(entry)) {
      byte[] bytes = new byte[(int) entry.getSize()];
      int length = in.readNBytes(bytes, 0, bytes.length);
      return defineClass(name, bytes, 0, length, PrivateLoader.class.getProtectionDomain());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    ZipEntry entry = jar.getEntry(FOLDER.concat(name));
    try {
      return entry == null ? null : jar.getInputStream(entry);
    } catch (IOException e) {
      return null;
    }
  }

  @Override
  protected @Nullable URL findResource(String name) {
    try {
      return jar.getEntry(FOLDER.concat(name)) == null
          ? null
          : URI.create(base.concat(name)).toURL();
    } catch (MalformedURLException e) {
      return null;
    }
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    URL found = findResource(name);
    return Collections.enumeration(found == null ? List.of() : List.of(found));
  }
}
