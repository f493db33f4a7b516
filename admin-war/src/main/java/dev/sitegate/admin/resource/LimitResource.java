package dev.sitegate.admin.resource;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.RequestLimits;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.LimitInForce;
import dev.sitegate.model.RequestLimit;
import dev.sitegate.model.Scope;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A level's own limit, as it would be typed, and the one that holds there.
 *
 * @param concurrent empty where it is inherited; likewise {@code rate}
 */
public record LimitResource(
    @JsonInclude(NON_EMPTY) String site,
    @JsonInclude(NON_EMPTY) String group,
    @JsonInclude(NON_EMPTY) String app,
    @JsonInclude(NON_EMPTY) String concurrent,
    @JsonInclude(NON_EMPTY) String rate,
    InForce inForce) {

  /** Each measure with the entry that decides it. Both are left out where there is no limit. */
  public record InForce(
      @Nullable Integer concurrent,
      @Nullable String concurrentFrom,
      @Nullable Integer perSecond,
      @Nullable String perSecondFrom) {
    @Override
    public String toString() {
      RequestLimit limit =
          new RequestLimit(
              requireNonNullElse(concurrent, RequestLimit.UNSET),
              requireNonNullElse(perSecond, RequestLimit.UNSET));
      return limit.isEmpty() ? "no limit" : limit.toString();
    }

    /** The entries that it comes from. */
    public String sources() {
      return Stream.of(concurrentFrom, perSecondFrom)
          .filter(Objects::nonNull)
          .distinct()
          .collect(joining(" and the "));
    }
  }

  public static LimitResource of(Actor actor, Catalog catalog, Level level) {
    Scope scope = level.scope();
    if (!scope.isAppWide()) {
      CatalogStore.owner(actor, catalog, scope);
    }
    RequestLimit own = RequestLimits.own(catalog, level);
    LimitInForce found = RequestLimits.inForce(catalog, level);
    boolean atOnce = found != null && found.concurrent() != RequestLimit.UNLIMITED;
    boolean aSecond = found != null && found.rate() != RequestLimit.UNLIMITED;
    return new LimitResource(
        scope.isSite() ? scope.id() : "",
        scope.isGroup() ? scope.id() : "",
        level.app(),
        own.concurrentText(),
        own.rateText(),
        found == null
            ? new InForce(null, null, null, null)
            : new InForce(
                atOnce ? found.concurrent() : null,
                atOnce ? String.valueOf(found.concurrentFrom()) : null,
                aSecond ? found.rate() : null,
                aSecond ? String.valueOf(found.rateFrom()) : null));
  }
}
