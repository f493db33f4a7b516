package dev.sitegate.jta;

import static java.util.Objects.requireNonNull;

import dev.sitegate.text.Text;
import java.lang.reflect.InvocationTargetException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the JTA transaction of the calling thread. JTA has no standard way to its manager, and
 * comes in two packages of which Sitegate has neither, so all of this is reflection. Thread-safe.
 */
final class TransactionManagers {
  /** The values of JTA's Status that matter here. */
  static final int ACTIVE = 0;

  private static final int COMMITTED = 3;
  private static final int NONE = 6;

  private static final List<String> PACKAGES = List.of("javax.transaction", "jakarta.transaction");

  /**
   * WildFly's, GlassFish's and Payara's, TomEE's and Resin's, and last the standard one, which may
   * be no manager.
   */
  private static final List<String> JNDI_NAMES =
      List.of(
          "java:/TransactionManager",
          "java:appserver/TransactionManager",
          "java:comp/TransactionManager",
          "java:comp/UserTransaction");

  /** A transaction that is not over. One whose manager shows only its status has no object. */
  static final class Transaction {
    final @Nullable Object object;
    final int status;

    Transaction(@Nullable Object object, int status) {
      this.object = object;
      this.status = status;
    }
  }

  /** Gives a manager, or null while that has no transaction for this thread. */
  private interface Source {
    @Nullable Object manager() throws ReflectiveOperationException;
  }

  private final @Nullable ClassLoader application;

  /** Null until the first connection, since JNDI may not be ready before. */
  private volatile @Nullable List<Source> sources;

  private volatile boolean foundInJndi;
  private final AtomicLong connections = new AtomicLong();

  TransactionManagers(@Nullable ClassLoader application) {
    this.application = application;
  }

  @Nullable Transaction current() throws SQLException {
    try {
      for (Source source : sources()) {
        Object manager = source.manager();
        int status = manager == null ? NONE : (Integer) requireNonNull(call(manager, "getStatus"));
        if (manager != null && status != NONE && status != COMMITTED) {
          return new Transaction(
              faceOf(manager.getClass(), "TransactionManager") == null
                  ? null
                  : call(manager, "getTransaction"),
              status);
        }
      }
      return null;
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IllegalStateException) {
        // A container does not let every component ask a UserTransaction.
        return null;
      }
      throw new SQLException("the JTA transaction cannot be asked for: " + Text.cause(e), e);
    } catch (ReflectiveOperationException e) {
      throw new SQLException("the JTA transaction cannot be asked for: " + Text.cause(e), e);
    }
  }

  /**
   * The first connection may be for a thread that sees nothing in {@code java:comp}. So until a
   * manager is found there, the second looks again, and the fourth, and so on.
   */
  void lookAgainNowAndThen() {
    if (!foundInJndi && Long.bitCount(connections.incrementAndGet()) == 1) {
      sources = null;
    }
  }

  /** Whether the application has no JTA at all. */
  boolean areAbsent() {
    return sources().isEmpty();
  }

  private List<Source> sources() {
    List<Source> known = sources;
    if (known == null) {
      known = new ArrayList<>();
      if (PACKAGES.stream().anyMatch(jta -> load(jta + ".Status") != null)) {
        Object bound = inJndi();
        if (bound != null) {
          known.add(() -> bound);
          foundInJndi = true;
        }
        if (bound == null || faceOf(bound.getClass(), "TransactionManager") == null) {
          known.addAll(0, standingAlone());
        }
      }
      sources = known;
    }
    return known;
  }

  @SuppressWarnings("BanJNDI") // The names are constants, and local.
  private static @Nullable Object inJndi() {
    for (String name : JNDI_NAMES) {
      try {
        Object found = new InitialContext().lookup(name);
        if (found != null
            && Stream.of("TransactionManager", "UserTransaction")
                .anyMatch(face -> faceOf(found.getClass(), face) != null)) {
          return found;
        }
      } catch (NamingException | IllegalStateException absent) {
        // The next name may be this container's.
      }
    }
    return null;
  }

  /** Narayana, Atomikos and Bitronix. Each is first asked in a way that does not start it. */
  private List<Source> standingAlone() {
    List<Source> found = new ArrayList<>();
    Class<?> action = load("com.arjuna.ats.internal.arjuna.thread.ThreadActionData");
    Class<?> narayana = load("com.arjuna.ats.jta.TransactionManager");
    if (action != null && narayana != null) {
      found.add(
          () -> ask(action, "currentAction") == null ? null : ask(narayana, "transactionManager"));
    }
    Class<?> atomikos = load("com.atomikos.icatch.jta.TransactionManagerImp");
    if (atomikos != null) {
      found.add(() -> ask(atomikos, "getTransactionManager"));
    }
    Class<?> bitronix = load("bitronix.tm.TransactionManagerServices");
    if (bitronix != null) {
      found.add(
          () ->
              Objects.equals(ask(bitronix, "isTransactionManagerRunning"), true)
                  ? ask(bitronix, "getTransactionManager")
                  : null);
    }
    return found;
  }

  private @Nullable Class<?> load(String name) {
    return load(name, application);
  }

  static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }

  private static @Nullable Object ask(Class<?> type, String method)
      throws ReflectiveOperationException {
    return type.getMethod(method).invoke(null);
  }

  /** Calls a method by JTA's own interface, since the class behind that need not be public. */
  private static @Nullable Object call(Object manager, String method)
      throws ReflectiveOperationException {
    Class<?> face = faceOf(manager.getClass(), "TransactionManager");
    return requireNonNull(face != null ? face : faceOf(manager.getClass(), "UserTransaction"))
        .getMethod(method)
        .invoke(manager);
  }

  /** The interface of JTA by this name that a class has, or null. */
  static @Nullable Class<?> faceOf(@Nullable Class<?> type, String name) {
    if (type == null
        || (type.getName().endsWith(name)
            && PACKAGES.contains(type.getPackageName())
            && type.getSimpleName().equals(name))) {
      return type;
    }
    for (Class<?> face : type.getInterfaces()) {
      Class<?> found = faceOf(face, name);
      if (found != null) {
        return found;
      }
    }
    return faceOf(type.getSuperclass(), name);
  }
}
