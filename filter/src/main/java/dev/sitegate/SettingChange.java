package dev.sitegate;

import dev.sitegate.live.PairView;
import dev.sitegate.live.ValueChange;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.secrets.Vault;
import dev.sitegate.text.Text;
import java.util.Optional;

/**
 * A setting's value in force has changed, for one site or for a whole app.
 *
 * @param <T> the setting's type
 */
public final class SettingChange<T> {
  private final ValueChange change;
  private final Vault vault;

  SettingChange(ValueChange change, Vault vault) {
    this.change = change;
    this.vault = vault;
  }

  /** The path: {@code app.section.field}. */
  public String path() {
    return change.field().toString();
  }

  /** The site, or empty for the app-wide value, which all sites without their own inherit. */
  public Optional<String> site() {
    return Optional.of(change.after().site().id()).filter(id -> !id.isEmpty());
  }

  /** Whether the setting is a secret. Its values are opened only if they are asked for. */
  public boolean isSecret() {
    return change.field().isSecret();
  }

  /**
   * The value before, which may have been inherited; empty if there was none.
   *
   * @throws SecretException if it is a secret that cannot be opened
   */
  public Optional<T> oldValue() {
    return valueIn(change.before());
  }

  /**
   * The value now, which may be inherited; empty if there is none.
   *
   * @throws SecretException if it is a secret that cannot be opened
   */
  public Optional<T> newValue() {
    return valueIn(change.after());
  }

  @SuppressWarnings(
      "unchecked") // The listener was added with this setting's handle, or for Object.
  private Optional<T> valueIn(PairView pair) {
    return Optional.ofNullable((T) pair.value(change.field(), vault));
  }

  /** The change in words, without the values if it is a secret. */
  @Override
  public String toString() {
    String values = isSecret() ? "(secret)" : shown(oldValue()) + " -> " + shown(newValue());
    return Text.oneLine(path() + site().map(id -> " for " + id).orElse("") + ": " + values);
  }

  private static String shown(Optional<?> value) {
    return value.map(Object::toString).orElse("(none)");
  }
}
