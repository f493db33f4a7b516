package dev.sitegate.settings;

import static java.util.stream.Collectors.joining;

import dev.sitegate.annotation.Internal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Values have the wrong type or break their rules. It lists every error and quotes no secret. */
public final class BadValueException extends SettingException {
  private static final long serialVersionUID = 1L;

  private final transient Map<String, List<String>> errors;

  @Internal
  public BadValueException(String site, Map<String, List<String>> errors) {
    super(
        errors.entrySet().stream()
            .flatMap(
                field ->
                    field.getValue().stream()
                        .map(
                            error ->
                                field.getKey()
                                    + (site.isEmpty() ? "" : " for " + site)
                                    + ": "
                                    + error))
            .collect(joining("\n")));
    this.errors = Collections.unmodifiableMap(new LinkedHashMap<>(errors));
  }

  /** The messages by path. */
  public Map<String, List<String>> errors() {
    return errors;
  }
}
