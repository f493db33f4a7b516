package dev.sitegate.live;

import static java.util.Objects.requireNonNull;

import dev.sitegate.edit.Draft;
import dev.sitegate.model.Change;
import dev.sitegate.model.Revision;
import dev.sitegate.secrets.Vault;
import dev.sitegate.store.Author;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.store.Source;
import dev.sitegate.store.Store;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Holds the current view of a store, moves it forward, and is the one path of every write.
 *
 * <p>Requests read the view with one volatile read, and take no lock. The follower and any number
 * of writers may move it. Each fetches or commits first, and then takes this object's lock just to
 * swap the view and tell the observers, who therefore hear of the views in order. Whoever finds
 * that the view has moved meanwhile fetches again. Writers queue in the store. One whose turn has
 * come takes {@code writing}, and holds it until the view has its commit. That lock is taken before
 * this object's, and never after it.
 */
public final class Replica {
  /** Hears of each new view, in order. It holds up the next one, so it must be quick. */
  public interface Observer {
    void moved(View before, View after, CatalogUpdate step);
  }

  /** Commits changes as {@link Store#commit} does. */
  public interface Committer {
    @Nullable Revision commit(Author author, Function<Source, List<Change>> edit);
  }

  private final Store store;
  private final Declarations declarations;
  private final Vault vault;
  private final Clock clock;
  private final List<Observer> observers = new CopyOnWriteArrayList<>();

  /** It spares the next writer from fetching a commit that is about to be applied from memory. */
  private final ReentrantLock writing = new ReentrantLock();

  /** Written under this object's lock, and read without it. */
  private volatile View view;

  public Replica(Store store, Declarations declarations, Vault vault, Clock clock) {
    this.store = store;
    this.declarations = declarations;
    this.vault = vault;
    this.clock = clock;
    this.view = new View(declarations);
  }

  /** The current view: one volatile read. */
  public View view() {
    return view;
  }

  public Store store() {
    return store;
  }

  public Declarations declarations() {
    return declarations;
  }

  public Vault vault() {
    return vault;
  }

  public Clock clock() {
    return clock;
  }

  public void observe(Observer observer) {
    observers.add(observer);
  }

  public void unobserve(Observer observer) {
    observers.remove(observer);
  }

  /** Brings the view up to the store's latest revision. Blocks on I/O. */
  public View catchUp(Source source) {
    while (true) {
      View base = view;
      if (advance(base, source.fetch(base.catalog().revision()))) {
        return view;
      }
    }
  }

  /**
   * Applies steps unless another thread has moved the view meanwhile. No lock is held during I/O.
   */
  synchronized boolean advance(View base, List<CatalogUpdate> steps) {
    if (!view.equals(base)) {
      return false;
    }
    for (CatalogUpdate step : steps) {
      View before = view;
      View after = before.after(step);
      view = after;
      observers.forEach(observer -> observer.moved(before, after, step));
    }
    return true;
  }

  /** A draft on the current view. */
  public Draft draft() {
    return new Draft(view.catalog(), declarations.schemas(), vault, clock.instant());
  }

  /**
   * Validates and commits an edit, against the latest revision. The view has it when this returns.
   */
  public Written write(Author author, Consumer<Draft> edit) {
    return write(store::commit, author, inPlace(edit));
  }

  /** An edit that commits the very draft that it gets. */
  public static UnaryOperator<Draft> inPlace(Consumer<Draft> edit) {
    return draft -> {
      edit.accept(draft);
      return draft;
    };
  }

  /**
   * Like {@link #write(Author, Consumer)}, for a caller with more to do in the same transaction.
   *
   * @param edit gets a new draft, and gives the one to commit, which must have the same base
   */
  public Written write(Committer committer, Author author, UnaryOperator<Draft> edit) {
    AtomicReference<View> base = new AtomicReference<>();
    List<Change> changes = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    try {
      Revision revision =
          committer.commit(
              author,
              source -> {
                writing.lock();
                base.set(catchUp(source));
                Draft draft = edit.apply(draft());
                changes.addAll(draft.changes());
                notes.addAll(draft.notes());
                return changes;
              });
      View before = requireNonNull(base.get());
      if (revision == null) {
        return new Written(before.catalog().revision().number(), changes, notes);
      }
      // If the view has moved on, the follower has already fetched this very commit.
      advance(before, List.of(CatalogUpdate.commit(revision, changes, author.isQuiet())));
      return new Written(revision.number(), changes, notes);
    } finally {
      if (writing.isHeldByCurrentThread()) {
        writing.unlock();
      }
    }
  }
}
