package dev.sitegate.settings;

import dev.sitegate.annotation.Internal;
import dev.sitegate.model.Scope;
import dev.sitegate.settings.schema.Field;
import java.util.List;
import java.util.Map;

/** What Sitegate itself needs of a {@link Setting}, kept out of the class that applications use. */
@Internal
public final class Handles {
  private Handles() {}

  /** The handle's own declaration. */
  public static Field field(Setting<?> setting) {
    return setting.field;
  }

  /** The slot that {@link #rememberSlot} last gave, or -1. */
  public static int slot(Setting<?> setting) {
    return setting.slot;
  }

  /** Saves later reads the look-up by path. */
  public static void rememberSlot(Setting<?> setting, int slot) {
    setting.slot = slot;
  }

  /** Refuses a handle that would give another class than the schema's field holds. */
  public static void checkType(Setting<?> setting, Field field) {
    if (field.type().javaType() != setting.field.type().javaType()) {
      throw wrongType(field, "a handle of the type " + setting.field.type());
    }
  }

  /** The error for a field that is read with something of another type. */
  public static BadValueException wrongType(Field field, String with) {
    return new BadValueException(
        Scope.APP_WIDE,
        Map.of(
            field.toString(),
            List.of("has the type " + field.type() + ", but is read with " + with)));
  }
}
