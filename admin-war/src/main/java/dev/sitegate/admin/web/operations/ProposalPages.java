package dev.sitegate.admin.web.operations;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.approval.Proposal;
import dev.sitegate.admin.approval.Proposals;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.files.TextDiff;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.ListPage;
import dev.sitegate.admin.store.Openings;
import dev.sitegate.admin.store.Proposed;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.web.screen.FormPosts;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.files.FileBytes;
import dev.sitegate.json.Json;
import dev.sitegate.model.Change;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.StoredFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The pages that list, approve and reject proposals, and the switch that protects a site, group or
 * app. A change to something protected becomes a proposal, which waits for approval.
 */
public final class ProposalPages {
  private static final int PROPOSALS_A_PAGE = 25;
  private static final int CHANGES_A_PAGE = 100;

  private final Services services;
  private final Screen screen;

  public ProposalPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.post("/sites/{site}/protection", Role.ADMIN, this::protect),
        Endpoint.post("/groups/{group}/protection", Role.ADMIN, this::protect),
        Endpoint.post("/apps/{app}/protection", Role.ADMIN, this::protect),
        Endpoint.get("/proposals", Role.VIEWER, this::list).alsoForCustomers(),
        Endpoint.get(
                "/proposals/{proposal}",
                Role.VIEWER,
                exchange -> draw(exchange, exchange.number("proposal"), ""))
            .alsoForCustomers(),
        Endpoint.get("/proposals/{proposal}/files/{hash}", Role.VIEWER, this::download)
            .alsoForCustomers(),
        Endpoint.post("/proposals/{proposal}/approve", Role.EDITOR, this::approve),
        Endpoint.post("/proposals/{proposal}/reject", Role.EDITOR, this::reject)
            .alsoForCustomers());
  }

  private void list(Exchange exchange) throws IOException {
    ListPage<Proposals.Review> reviews =
        services.proposals.list(
            exchange.actor(), false, exchange.query().offset(), PROPOSALS_A_PAGE);
    screen.send(exchange, 200, (templates, frame) -> templates.proposals(frame, reviews));
  }

  private void protect(Exchange exchange) throws IOException {
    Level level = exchange.level();
    boolean wanted = exchange.form().flag("protected");
    screen.done(
        exchange,
        services.protections.set(exchange.actor(), level, wanted),
        (wanted ? "Protected " : "Lifted the protection of ") + level + ".",
        level.scope().isAppWide() ? "/apps/" + level.app() : PagePaths.owner(level.scope()));
  }

  /** A preview link must not travel in a cookie or a URL, so that is answered with no redirect. */
  public void show(Exchange exchange, Proposed proposal) throws IOException {
    if (proposal.previewQuery().isEmpty()) {
      screen.done(
          exchange,
          "Nothing has changed yet. This reaches something protected, so it waits for approval.",
          "/proposals/" + proposal.id());
    } else {
      FormPosts.ifRepeated(
          exchange,
          "This link has been proposed already. It is not shown again.",
          "/proposals/" + proposal.id());
      draw(exchange, proposal.id(), "?" + proposal.previewQuery());
    }
  }

  private void draw(Exchange exchange, long id, String previewQuery) throws IOException {
    Proposals.Review review = services.proposals.get(exchange.actor(), id);
    ListPage<Change> page =
        ListPage.of(review.changes(), exchange.query().offset(), CHANGES_A_PAGE);
    ProposalDetails details =
        new ProposalDetails(
            new ListPage<>(
                review.described(page.offset(), page.limit()),
                page.offset(),
                page.limit(),
                page.total()),
            page.items().stream().flatMap(change -> content(id, change).stream()).toList(),
            openings(exchange.actor(), review),
            services.proposals.whyNot(exchange.actor(), review.proposal()).orElse(""));
    screen.send(
        exchange,
        200,
        (templates, frame) -> templates.proposal(frame, review.proposal(), details, previewQuery));
  }

  private @Nullable Openings openings(Actor actor, Proposals.Review review) {
    boolean isTold =
        review.proposal().state() == Proposal.State.PENDING
            && review.changes().stream().allMatch(change -> actor.reaches(change.key().scope()));
    return isTold
        ? new Openings(
            new Result(
                0, true, review.changes(), List.of(), services.store.read(), services.store.now()))
        : null;
  }

  private Optional<ProposalDetails.Content> content(long id, Change change) {
    Key key = change.key();
    if (change.after() == null
        || !(key.kind().isFile() || key.kind().has(Kind.Trait.DECLARES_FIELDS))) {
      return Optional.empty();
    }
    Optional<List<TextDiff.Line>> lines =
        textOf(key, change.before())
            .flatMap(
                before -> textOf(key, change.after()).flatMap(after -> TextDiff.of(before, after)));
    return Optional.of(
        new ProposalDetails.Content(
            key,
            lines.orElse(null),
            key.kind().isFile()
                ? "/proposals/" + id + "/files/" + StoredFile.fromRow(change.after()).hash()
                : null));
  }

  private Optional<String> textOf(Key key, @Nullable Map<String, ?> row) {
    if (row == null) {
      return Optional.of("");
    }
    return key.kind().isFile()
        ? Optional.ofNullable(services.backingStore().content(StoredFile.fromRow(row).hash()))
            .flatMap(bytes -> new FileBytes(bytes).text())
        : Optional.of(Json.writeIndented(Json.sorted(key.kind().codec().read(row))));
  }

  private void download(Exchange exchange) throws IOException {
    String hash = exchange.variable("hash");
    Key key =
        services.proposals.get(exchange.actor(), exchange.number("proposal")).changes().stream()
            .filter(
                change ->
                    change.key().kind().isFile()
                        && change.after() != null
                        && StoredFile.fromRow(change.after()).hash().equals(hash))
            .findFirst()
            .orElseThrow(() -> new Refusal(Refusal.Why.NOT_FOUND, "The proposal has no such file"))
            .key();
    exchange
        .response()
        .setHeader(
            "Content-Disposition",
            "attachment; filename=\""
                + key.name().replaceFirst(".*/", "").replaceAll("[^\\w.-]", "_")
                + '"');
    exchange.send(200, "application/octet-stream", services.store.content(hash));
  }

  private void approve(Exchange exchange) throws IOException {
    long id = exchange.number("proposal");
    screen.done(
        exchange,
        services.proposals.approve(exchange.actor(), id, exchange.form().get("comment")),
        "Approved proposal " + id + ".",
        "/proposals/" + id);
  }

  private void reject(Exchange exchange) throws IOException {
    long id = exchange.number("proposal");
    services.proposals.reject(exchange.actor(), id, exchange.form().get("comment"));
    screen.done(exchange, "Rejected proposal " + id + ".", "/proposals/" + id);
  }
}
