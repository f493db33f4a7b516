package dev.sitegate.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.edit.Draft;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.model.Revision;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.UnknownSiteException;
import dev.sitegate.store.Author;
import dev.sitegate.store.CatalogUpdate;
import dev.sitegate.testing.ScriptedStore;
import dev.sitegate.testing.Sites;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReplicaTest {
  private static final Author AUTHOR = new Author("test", "");

  private final ScriptedStore store = new ScriptedStore(true);
  private final Replica replica = new Replica(store, Sites.declarations(), Vault.NONE, Sites.CLOCK);
  private final List<Long> heard = new ArrayList<>();

  @BeforeEach
  void load() {
    store.writeElsewhere(Sites::addTo);
    replica.catchUp(store);
    replica.observe((before, after, step) -> heard.add(after.catalog().revision().number()));
  }

  private static Consumer<Draft> shopOfAcme(Status status) {
    return draft -> StatusEdits.setStatus(draft, Scope.site("acme"), "shop", status);
  }

  private static Status shopOfAcmeIn(View view) {
    return view.status("acme", view.indexOf("shop"), Sites.CLOCK);
  }

  @Test
  void aWriteBuildsOnWhatOthersHaveWrittenAndLeavesEarlierViewsAlone() {
    View before = replica.view();
    store.writeElsewhere(draft -> SiteEdits.add(draft, "hooli"));

    Written written =
        replica.write(AUTHOR, shopOfAcme(Status.DISABLED).andThen(draft -> draft.site("hooli")));

    assertThat(written.revision()).isEqualTo(3);
    assertThat(heard).containsExactly(2L, 3L);
    assertThat(List.of(shopOfAcmeIn(before), shopOfAcmeIn(replica.view())))
        .containsExactly(Status.ENABLED, Status.DISABLED);
  }

  @Test
  void aWriteThatChangesNothingOrFailsMovesNoView() {
    assertThat(replica.write(AUTHOR, shopOfAcme(Status.ENABLED)).revision()).isEqualTo(1);
    assertThatThrownBy(
            () ->
                replica.write(
                    AUTHOR, shopOfAcme(Status.DISABLED).andThen(draft -> draft.site("nobody"))))
        .isInstanceOf(UnknownSiteException.class);

    assertThat(heard).isEmpty();
    assertThat(shopOfAcmeIn(replica.catchUp(store))).isEqualTo(Status.ENABLED);
  }

  @Test
  void aFetchThatAWriteHasOvertakenDoesNotReopenWhatThatClosed() {
    store.writeElsewhere(shopOfAcme(Status.CURTAINED));
    AtomicBoolean first = new AtomicBoolean(true);

    replica.catchUp(
        since -> {
          List<CatalogUpdate> fetched = store.fetch(since);
          if (first.getAndSet(false)) {
            replica.write(AUTHOR, shopOfAcme(Status.DISABLED));
          }
          return fetched;
        });

    assertThat(heard).containsExactly(2L, 3L);
    assertThat(shopOfAcmeIn(replica.view())).isEqualTo(Status.DISABLED);
  }

  @Test
  void aCommitThatTheFollowerHasFetchedFirstIsAppliedOnce() {
    replica.write(
        (author, edit) -> {
          Revision revision = store.commit(author, edit);
          store.writeElsewhere(shopOfAcme(Status.DISABLED));
          replica.catchUp(store);
          return revision;
        },
        AUTHOR,
        draft -> {
          shopOfAcme(Status.CURTAINED).accept(draft);
          return draft;
        });

    assertThat(heard).containsExactly(2L, 3L);
    assertThat(shopOfAcmeIn(replica.view())).isEqualTo(Status.DISABLED);
  }
}
