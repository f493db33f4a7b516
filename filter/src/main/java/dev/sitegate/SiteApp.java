package dev.sitegate;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.ValueEdits;
import dev.sitegate.live.Node;
import dev.sitegate.live.PairView;
import dev.sitegate.live.View;
import dev.sitegate.log.LogContext;
import dev.sitegate.model.Names;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.settings.BadPathException;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.Handles;
import dev.sitegate.settings.MissingValueException;
import dev.sitegate.settings.Origin;
import dev.sitegate.settings.Setting;
import dev.sitegate.settings.SettingException;
import dev.sitegate.settings.UnknownAppException;
import dev.sitegate.settings.UnknownFieldException;
import dev.sitegate.settings.UnknownSiteException;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.SettingPath;
import dev.sitegate.store.StoreException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One app on one site, at one revision: its status and its settings. It does not follow other
 * people's changes, so a request sees one consistent state. Its own writes move it forward.
 *
 * <p>A path is {@code app.section.field}, or {@code section.field} within this app. A method that
 * takes one fails with {@link BadPathException}, {@link UnknownAppException} or {@link
 * UnknownFieldException}. Reading a secret can fail with {@link SecretException}.
 *
 * <p>Reads take no lock and never write. Writes block until they are committed, and fail with
 * {@link BadValueException} or {@link StoreException}, in which case nothing has changed.
 */
public final class SiteApp {
  /** Null where this stands for whichever site is bound to the calling thread, and has no state. */
  private final Binding.@Nullable Webapp webapp;

  private View view;
  private PairView pair;

  /**
   * The values that handles read, held here to save each read a step. A write empties them rather
   * than replacing them, so that no thread can pair one schema's slots with another's numbers.
   */
  private @Nullable Object[] slots;

  private final int firstSlot;

  SiteApp(Binding.Webapp webapp, View view, PairView pair) {
    this.webapp = webapp;
    this.view = view;
    this.pair = pair;
    this.slots = pair.slots();
    this.firstSlot = pair.app().firstSlot();
  }

  /** One that follows the calling thread, as a bean that is injected once must. */
  @SuppressWarnings("NullAway") // It reads the other fields only through target().
  SiteApp() {
    this.webapp = null;
    this.slots = new Object[0];
    this.firstSlot = 0;
  }

  private SiteApp target() {
    return webapp == null ? Sitegate.current() : this;
  }

  static SiteApp at(Node node, View view, String site, String app) {
    return new Binding.Webapp(node).siteApp(view, pairIn(view, site, app));
  }

  private static PairView pairIn(View view, String site, String app) {
    int index = view.indexOf(app);
    PairView pair = site.isEmpty() ? loaded(view).appWide(index) : loaded(view).find(site, index);
    if (pair == null) {
      throw new UnknownSiteException(site);
    }
    return pair;
  }

  static View loaded(View view) {
    if (!view.isLoaded()) {
      throw new StoreException("Sitegate has not been able to read its store yet", null);
    }
    return view;
  }

  Node node() {
    return requireNonNull(target().webapp).node;
  }

  String template(String path) {
    return webapp == null ? path : webapp.templates.apply(siteId(), path);
  }

  PairView pair() {
    return target().pair;
  }

  /** The site's name in URLs, such as {@code acme}. Empty for {@link Sitegate#ofApp}. */
  public String siteId() {
    return pair().site().id();
  }

  /** The site's name for people, or failing that its id. */
  public String siteName() {
    return pair().site().displayName();
  }

  /** The app's name. */
  public String app() {
    return pair().app().id();
  }

  /** The status in force. Within a request it is curtained only for those who have a bypass. */
  public Status status() {
    return pair().status(node().clock());
  }

  /**
   * Whether to offer a feature here, such as {@code "reports"}. It is true while the feature is
   * enabled, and in the request of a visitor with a bypass also while it is curtained. A feature
   * that does not exist is disabled, and the node reports its name.
   *
   * @param feature a name within this app, or {@code app:feature}
   */
  public boolean isEnabled(String feature) {
    Status status = status(feature);
    return status == Status.ENABLED || (status == Status.CURTAINED && isBypassing());
  }

  /**
   * A feature's status in force, whoever asks. A page can show an offer while that is curtained.
   *
   * @param feature a name within this app, or {@code app:feature}
   */
  public Status status(String feature) {
    return node().features().status(pairOf(feature), feature);
  }

  PairView pairOf(String feature) {
    return Names.isFeature(feature) ? pairIn(view(), siteId(), Names.appOf(feature)) : pair();
  }

  View view() {
    return target().view;
  }

  Runnable nameInLog() {
    LogContext log = requireNonNull(target().webapp).log;
    return log.isUsed() ? log.enter(siteId(), app()) : LogContext.NOTHING;
  }

  boolean isBypassing() {
    return requireNonNull(target().webapp).bypassing;
  }

  /** The curtain message as plain text, or the empty text. */
  public String message() {
    return pair().statusInForce(node().clock()).message();
  }

  /**
   * The value in force.
   *
   * @throws MissingValueException if there is none at any level
   */
  public <T> T get(Setting<T> setting) {
    T value = find(setting);
    if (value == null) {
      throw new MissingValueException(setting.path(), scope());
    }
    return value;
  }

  /** The value in force, or {@code fallback} if there is none at any level. */
  public <T> T get(Setting<T> setting, T fallback) {
    T value = find(setting);
    return value != null ? value : fallback;
  }

  @SuppressWarnings("unchecked") // A handle gets its slot only once its type has been checked.
  private <T> @Nullable T find(Setting<T> setting) {
    int index = Handles.slot(setting) - firstSlot;
    @Nullable Object[] held = slots;
    Object value = index >= 0 && index < held.length ? held[index] : null;
    return (T) (value != null ? value : findByPath(setting));
  }

  private @Nullable Object findByPath(Setting<?> setting) {
    if (webapp == null) {
      return target().find(setting);
    }
    SettingPath path = Handles.field(setting).path();
    PairView owner = owner(path);
    Field field = field(path);
    Handles.checkType(setting, field);
    Handles.rememberSlot(setting, owner.app().slotOf(field));
    return owner.value(field, node().replica().vault());
  }

  /**
   * The value in force, as the class that a handle of its type would give.
   *
   * @throws MissingValueException if there is none at any level
   */
  public Object get(String path) {
    Object value = valueAt(parse(path));
    if (value == null) {
      throw new MissingValueException(parse(path).toString(), scope());
    }
    return value;
  }

  /** The value in force, or {@code fallback} if there is none. The fallback must have its type. */
  @SuppressWarnings("unchecked") // Checked against the fallback, as far as erasure allows.
  public <T> T get(String path, T fallback) {
    Field field = field(parse(path));
    if (fallback != null && !field.type().javaType().isInstance(fallback)) {
      throw Handles.wrongType(
          field, "a fallback of the class " + fallback.getClass().getSimpleName());
    }
    Object value = valueAt(field.path());
    return value != null ? (T) value : fallback;
  }

  /** This app's values by {@code section.field}, in the schema's order. Secrets are left out. */
  public Map<String, Object> all() {
    return values(field -> true, field -> field.path().field());
  }

  /** One section's values by field name, in the schema's order. Secrets are left out. */
  public Map<String, Object> section(String name) {
    List<String> known =
        pair().app().settings().schema().sections().stream()
            .map(section -> app() + "." + section.caption().name())
            .collect(toList());
    String whole = name.contains(".") ? name : app() + "." + name;
    if (!known.contains(whole)) {
      throw new UnknownFieldException(whole, known);
    }
    return values(field -> field.toString().startsWith(whole + "."), field -> field.path().name());
  }

  private Map<String, Object> values(Predicate<Field> chosen, Function<Field, String> name) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Field field : pair().app().settings().schema().fields().values()) {
      Object value = field.isSecret() || !chosen.test(field) ? null : pair().resolve(field).held();
      if (value != null) {
        values.put(name.apply(field), value);
      }
    }
    return Collections.unmodifiableMap(values);
  }

  /** Whether the path names a declared setting. It never fails. */
  public boolean exists(String path) {
    try {
      field(parse(path));
      return true;
    } catch (SettingException e) {
      return false;
    }
  }

  /**
   * Whether a value is pinned or stored, for the site, a group or the app, rather than left to the
   * default.
   */
  public boolean isSet(String path) {
    return origin(path) != Origin.DEFAULT;
  }

  /** Like {@link #isSet(String)}. */
  public boolean isSet(Setting<?> setting) {
    return isSet(setting.path());
  }

  /** The level that the value in force comes from. It opens no secret. */
  public Origin origin(String path) {
    return owner(parse(path)).resolve(field(parse(path))).origin();
  }

  /** Like {@link #origin(String)}. */
  public Origin origin(Setting<?> setting) {
    return origin(setting.path());
  }

  /**
   * Stores a value for this site, or app-wide for {@link Sitegate#ofApp}. A pinned value still
   * wins.
   */
  public <T> void set(Setting<T> setting, T value) {
    set(setting.path(), value);
  }

  /** Like {@link #set(Setting, Object)}. The value may also be text, such as {@code "25"}. */
  public void set(String path, Object value) {
    setAll(Collections.singletonMap(path, value));
  }

  /** Stores values by path in one commit: all of them, or if any is bad, none. */
  public void setAll(Map<String, ?> values) {
    Map<String, @Nullable Object> byWholePath = new LinkedHashMap<>();
    values.forEach((path, value) -> byWholePath.put(field(parse(path)).toString(), value));
    target().write(draft -> ValueEdits.setAll(draft, scope(), byWholePath));
  }

  /** Removes this level's value, so that the inherited one applies again. */
  public void reset(String path) {
    target().write(draft -> ValueEdits.reset(draft, scope(), parse(path)));
  }

  /** Like {@link #reset(String)}. */
  public void reset(Setting<?> setting) {
    reset(setting.path());
  }

  /** Removes all of this app's values at this level. */
  public void resetAll() {
    target().write(draft -> ValueEdits.resetAll(draft, scope(), app()));
  }

  void write(Consumer<Draft> edit) {
    node()
        .write(
            draft -> {
              AppEdits.ensure(draft, app());
              edit.accept(draft);
            });
    slots = new Object[0];
    view = node().view();
    pair = pairIn(view, siteId(), app());
  }

  private Scope scope() {
    return Scope.siteOrAppWide(siteId());
  }

  private SettingPath parse(String path) {
    return SettingPath.parse(app(), path);
  }

  private PairView owner(SettingPath path) {
    return path.app().equals(app()) ? pair() : pairIn(view(), siteId(), path.app());
  }

  private Field field(SettingPath path) {
    return owner(path).app().settings().field(path.field());
  }

  private @Nullable Object valueAt(SettingPath path) {
    return owner(path).value(field(path), node().replica().vault());
  }

  /** Such as "shop for acme". It shows no value. */
  @Override
  public String toString() {
    if (webapp == null && Binding.current() == null) {
      return "the current site's app";
    }
    return app() + (siteId().isEmpty() ? "" : " for " + siteId());
  }
}
