package dev.sitegate.settings;

import static java.util.stream.Collectors.joining;

import dev.sitegate.annotation.Internal;
import dev.sitegate.model.Scope;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Values have the wrong type or break their rules. It lists every error and quotes no secret. */
public final class BadValueException extends SettingException {
  private static final long serialVersionUID = 1L;

  private final transient Map<String, List<String>> errors;

  @Internal
  public BadValueException(Scope scope, Map<String, List<String>> errors) {
    super(
        errors.entrySet().stream()
            .flatMap(
                field ->
                    field.getValue().stream()
                        .map(
                            error ->
                                field.getKey()
                                    + (scope.isAppWide() ? "" : " for " + scope)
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
