package dev.sitegate.settings.schema;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A group of fields in a schema. */
public final class Section {
  private final Caption caption;
  private final List<Field> fields;

  Section(Caption caption, List<Field> fields) {
    this.caption = caption;
    this.fields =
        fields.stream()
            .sorted(Comparator.comparingInt(field -> field.caption().order()))
            .collect(Collectors.toUnmodifiableList());
  }

  public Caption caption() {
    return caption;
  }

  /** The fields in their order. */
  public List<Field> fields() {
    return fields;
  }
}
