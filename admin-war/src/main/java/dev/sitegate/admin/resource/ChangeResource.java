package dev.sitegate.admin.resource;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.store.ChangeSummary;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import org.jspecify.annotations.Nullable;

/** One changed entry, in words. */
public record ChangeResource(
    String what,
    String kind,
    @JsonInclude(NON_EMPTY) String site,
    @JsonInclude(NON_EMPTY) String group,
    @JsonInclude(NON_EMPTY) String app,
    @Nullable String field,
    @Nullable String path,
    @Nullable String before,
    @Nullable String after) {
  public static ChangeResource of(ChangeSummary change) {
    Key key = change.key();
    String field = key.kind().isValue() ? key.name() : null;
    return new ChangeResource(
        key.toString(),
        key.kind().table(),
        key.kind().isOfGroup() ? "" : key.ownerId(),
        key.kind().isOfGroup() ? key.ownerId() : key.kind() == Kind.SITE_GROUP ? key.name() : "",
        key.app(),
        field,
        key.kind().isFile() ? key.name() : null,
        change.before(),
        change.after());
  }
}
