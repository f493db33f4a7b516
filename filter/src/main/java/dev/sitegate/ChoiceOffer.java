package dev.sitegate;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.live.Node;
import dev.sitegate.live.Replica;
import dev.sitegate.live.View;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.Choice;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.text.Text;
import java.lang.ref.WeakReference;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** An application's supplier of choices for one setting. */
final class ChoiceOffer implements Nodes.Attachment {
  private final SettingPath path;
  private final Supplier<List<Choice>> supplier;
  private final AtomicLong turns = new AtomicLong();

  /** For each node, the turn of the latest answer that it has taken. */
  @GuardedBy("this")
  private final Map<Node, Long> taken = new WeakHashMap<>();

  /** The application sets it, and the thread that asks the supplier reads it. */
  private volatile boolean withdrawn;

  /** Used under the lock of {@link Nodes}. An observer is kept by its replica alone. */
  private final Map<Node, WeakReference<Replica.Observer>> observers = new WeakHashMap<>();

  ChoiceOffer(SettingPath path, Supplier<List<Choice>> supplier) {
    this.path = path;
    this.supplier = supplier;
  }

  static void refresh(SettingPath path) {
    Node node = Nodes.serving(path.app());
    // Refuses an app that the node does not declare.
    node.view().indexOf(path.app());
    Nodes.attachmentsOf(node).stream()
        .filter(ChoiceOffer.class::isInstance)
        .map(ChoiceOffer.class::cast)
        .filter(offer -> offer.path.toString().equals(path.toString()))
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "Nothing supplies the choices of "
                        + path
                        + "; call Sitegate.offerChoices first"))
        .store(node);
  }

  @Override
  public String app() {
    return path.app();
  }

  @Override
  public void attachTo(Node node) {
    View view = node.view();
    if (view.appWide(view.indexOf(app())).app().settings().field(path.field()).choices() != null) {
      throw new BadValueException(
          Scope.APP_WIDE,
          Map.of(
              path.toString(), List.of("its schema does not take choices from the application")));
    }
    // Again after each reload: the database may have been away until then, or been restored.
    // But each write of a file is a reload, with which two nodes would keep each other busy.
    Key offered = new Key(Kind.APP_CHOICES, "", path.app(), path.field());
    Replica.Observer observer =
        (before, after, step) -> {
          if (step.isReload()
              && (node.replica().store().isRemote() || after.catalog().row(offered) == null)) {
            storeLater(node);
          }
        };
    observers.put(node, new WeakReference<>(observer));
    node.replica().observe(observer);
    storeLater(node);
  }

  private void storeLater(Node node) {
    node.runLater(
        () -> {
          try {
            if (!withdrawn && node.view().isLoaded()) {
              store(node);
            }
          } catch (RuntimeException e) {
            node.report()
                .setProblems(
                    path.toString(),
                    List.of("The choices of " + path + " cannot be offered: " + Text.cause(e)));
          }
        });
  }

  /** The supplier runs outside our lock, since it may need one that a refreshing thread holds. */
  private void store(Node node) {
    long turn = turns.incrementAndGet();
    storeUnlessOvertaken(node, turn, List.copyOf(new LinkedHashSet<>(supplier.get())));
  }

  private synchronized void storeUnlessOvertaken(Node node, long turn, List<Choice> choices) {
    if (turn < taken.getOrDefault(node, 0L)) {
      return;
    }
    Draft trial = node.replica().draft();
    AppEdits.offerChoices(trial, path, choices);
    if (!trial.changes().isEmpty() && node.view().catalog().everySite() == null) {
      node.write(draft -> AppEdits.offerChoices(draft, path, choices));
    }
    taken.put(node, turn);
    node.report().setProblems(path.toString(), List.of());
  }

  @Override
  public void detachFrom(Node node) {
    withdrawn = true;
    Optional.ofNullable(observers.remove(node))
        .map(WeakReference::get)
        .ifPresent(node.replica()::unobserve);
    node.report().setProblems(path.toString(), List.of());
  }
}
