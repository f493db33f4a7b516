package dev.sitegate.gate;

import dev.sitegate.live.View;
import dev.sitegate.model.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Admission} may ask about whoever has sent a request. It asks only where the answer
 * matters. The defaults describe a first visit, with no bypass and no session.
 *
 * @param <R> the type of a request. Passing it in spares each request an object of its own
 */
public interface Visitors<R> {
  /** Whether the visitor may pass the site's curtains. */
  default boolean hasBypass(R request, Site site) {
    return false;
  }

  /** Whether some role takes a visitor through a curtain, once that visitor has signed in. */
  default boolean mayBypassByRole() {
    return false;
  }

  /** Whether the request may enter the decision's site with the session that it has. */
  default boolean mayEnter(R request, View view, Decision decision) {
    return true;
  }

  /** Whether the client can be told to repeat the request, which a dispatch cannot. */
  default boolean canAskAgain(R request) {
    return false;
  }

  /** The view by which the agent chose not to hand the request to a site's context, if it did. */
  default @Nullable View passedOverAt(R request) {
    return null;
  }

  /** The request's HTTP method. */
  default String methodOf(R request) {
    return "GET";
  }

  /** The methods that a POST asks to be taken for, by a header or in its query. */
  default List<String> claimedMethods(R request) {
    return List.of();
  }

  /** The URI as the client has sent it, or null for a dispatch. */
  default @Nullable String uriOf(R request) {
    return null;
  }

  /** The host that picks the site on a host route. */
  default String hostOf(R request) {
    return "";
  }
}
