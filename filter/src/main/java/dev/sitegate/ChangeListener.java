package dev.sitegate;

import static java.util.stream.Collectors.toList;

import dev.sitegate.live.Node;
import dev.sitegate.live.ValueChange;
import dev.sitegate.model.Names;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.BadPathException;
import dev.sitegate.settings.Handles;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import dev.sitegate.settings.UnknownFieldException;
import dev.sitegate.settings.schema.Field;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An application's listener, on a whole path, a section or an app. */
final class ChangeListener<T> implements Nodes.Attachment {
  private final String path;
  private final @Nullable Setting<T> handle;
  private final Consumer<SettingChange<T>> listener;
  private final Map<Node, Consumer<ValueChange>> attached = new WeakHashMap<>();

  ChangeListener(String path, @Nullable Setting<T> handle, Consumer<SettingChange<T>> listener) {
    String[] parts = path.split("\\.", -1);
    if (parts.length > 3 || !Arrays.stream(parts).allMatch(Names::isValid)) {
      throw new BadPathException(path);
    }
    this.path = path;
    this.handle = handle;
    this.listener = listener;
  }

  @Override
  public String app() {
    return path.split("\\.", 2)[0];
  }

  private boolean covers(Field field) {
    return (field + ".").startsWith(path + ".");
  }

  @Override
  public void attachTo(Node node) {
    Schema schema = node.replica().declarations().schemas().get(app());
    if (schema != null
        && !path.equals(app())
        && schema.fields().values().stream().noneMatch(this::covers)) {
      throw new UnknownFieldException(
          path, schema.fields().values().stream().map(Field::toString).collect(toList()));
    }
    if (schema != null && handle != null) {
      schema.fields().values().stream()
          .filter(this::covers)
          .forEach(field -> Handles.checkType(handle, field));
    }
    Vault vault = node.replica().vault();
    Consumer<ValueChange> forwarder =
        change -> {
          if (covers(change.field())) {
            listener.accept(new SettingChange<>(change, vault));
          }
        };
    attached.put(node, forwarder);
    node.addListener(forwarder);
  }

  @Override
  public void detachFrom(Node node) {
    Optional.ofNullable(attached.remove(node)).ifPresent(node::removeListener);
  }
}
