package dev.sitegate.store;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.input.Limits;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Change;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Status;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** No store at all: any name is a site, and every site has the configured status. */
final class StaticStore implements Store, Feed {
  private final Catalog catalog;

  StaticStore(Config config) {
    Schedule schedule =
        Schedule.of(
            config.get(ConfigKey.STATUS, Status::parse),
            config.get(ConfigKey.CURTAIN_MESSAGE, Limits::storable),
            List.of());
    this.catalog = Catalog.empty("static", schedule).edit().build(new Revision(0, "static"));
  }

  @Override
  public List<CatalogUpdate> fetch(Revision since) {
    return since.equals(catalog.revision())
        ? List.of()
        : List.of(CatalogUpdate.reload(catalog, false));
  }

  @Override
  public @Nullable Revision commit(Author author, Function<Source, List<Change>> edit) {
    throw new StoreException(
        "The static store cannot be changed; set " + ConfigKey.STORE + " to a file or a database",
        null);
  }

  @Override
  public Feed follow() {
    return this;
  }

  @Override
  public void await(Duration poll) throws InterruptedException {
    Thread.sleep(poll.toMillis());
  }

  @Override
  public void close() {}

  @Override
  public String toString() {
    return "static";
  }
}
