package dev.sitegate.admin.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.Proposed;
import dev.sitegate.admin.store.Result;
import dev.sitegate.edit.Draft;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Preview;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Makes and revokes the links that let somebody past a site's curtains. */
public final class Previews {
  public static final Duration USUAL_LIFETIME = Duration.ofDays(1);
  private static final Duration LONGEST = Duration.ofDays(90);
  private static final int ID_LENGTH = 12;
  private static final String PARAMETER = "sitegate-preview=";

  /** A link as it is listed. */
  public record Link(String id, String label, Instant expires) {}

  /** A new link. Its token is never shown again. */
  public record Issued(Link link, String token, Result result) {
    /** What to add to any URL of the site. */
    public String query() {
      return PARAMETER + token;
    }
  }

  private final CatalogStore store;

  public Previews(CatalogStore store) {
    this.store = store;
  }

  /** The site's links that have not expired, the soonest to expire first. */
  public List<Link> of(Site site) {
    return site.previews().entrySet().stream()
        .map(entry -> link(entry.getKey(), entry.getValue()))
        .filter(link -> link.expires().isAfter(store.now()))
        .sorted(Comparator.comparing(Link::expires))
        .toList();
  }

  private static Link link(String hash, Preview preview) {
    return new Link(
        hash.substring(0, Math.min(ID_LENGTH, hash.length())), preview.label(), preview.expires());
  }

  public Issued create(Actor actor, String site, String label, Duration lifetime) {
    actor.requireReach(Scope.site(site));
    if (lifetime.toSeconds() < 1 || lifetime.compareTo(LONGEST) > 0) {
      throw new InvalidInputException("lifetime", "must be between 1s and 90d");
    }
    String token = Digests.randomToken(24);
    Preview preview =
        new Preview(
            InvalidInputException.at("label", () -> Limits.storable(label.strip())),
            store.now().plus(lifetime));
    Consumer<Draft> edit =
        draft -> {
          draft
              .site(site)
              .previews()
              .forEach(
                  (hash, old) -> {
                    if (old.expires().isBefore(draft.now())) {
                      draft.put(key(site, hash), null);
                    }
                  });
          draft.put(key(site, Digests.sha256(token)), Codec.PREVIEW.write(preview));
        };
    try {
      return new Issued(link(Digests.sha256(token), preview), token, store.write(actor, edit));
    } catch (Proposed proposed) {
      throw new Proposed(proposed.id(), PARAMETER + token);
    }
  }

  public Result revoke(Actor actor, String site, String id) {
    actor.requireReach(Scope.site(site));
    return store.write(
        actor,
        draft -> {
          String hash =
              draft.site(site).previews().entrySet().stream()
                  .filter(entry -> link(entry.getKey(), entry.getValue()).id().equals(id))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new Refusal(
                              Refusal.Why.NOT_FOUND,
                              "There is no preview link " + Text.quote(id) + " for " + site))
                  .getKey();
          draft.put(key(site, hash), null);
        });
  }

  private static Key key(String site, String hash) {
    return new Key(Kind.PREVIEW, site, "", hash);
  }
}
