package dev.sitegate.admin.health;

import static java.util.Objects.requireNonNull;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.SignIns;
import dev.sitegate.admin.accounts.Tokens;
import dev.sitegate.admin.catalog.ImportLimits;
import dev.sitegate.admin.keys.ClearValues;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.store.Migrations;
import dev.sitegate.admin.store.Protection;
import dev.sitegate.admin.store.SecretFields;
import dev.sitegate.admin.webhook.Webhooks;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Key;
import dev.sitegate.model.Sealed;
import dev.sitegate.secrets.SealedForm;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.secrets.Vault;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.store.Database;
import dev.sitegate.store.Feed;
import dev.sitegate.store.StoreException;
import dev.sitegate.text.Text;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Checks an installation, and says how to mend what is wrong. It changes nothing. */
public final class Doctor {
  /** How a check came out. Only {@code FAILED} makes the command fail. */
  public enum Health {
    OK,
    WARNING,
    FAILED
  }

  /** One check's result, with advice where it is not fine. */
  public record Finding(String check, Health health, String detail) {}

  private static final int MOST_PROBLEMS = 20;
  private static final Duration LONGEST_UNSENT = Duration.ofMinutes(10);

  private final Services services;
  private final Actor actor;
  private final List<Finding> findings = new ArrayList<>();

  private Doctor(Services services, Actor actor) {
    this.services = services;
    this.actor = actor;
  }

  public static List<Finding> examine(Services services, Actor actor) {
    Doctor doctor = new Doctor(services, actor);
    if (services.store.hasDatabase()) {
      if (doctor.check("connection", doctor::connection)
          && doctor.check("schema", doctor::schema)) {
        doctor.check("push", doctor::push);
        doctor.check("keys", doctor::keys);
        doctor.check("tables", doctor::tables);
        doctor.check("nodes", doctor::nodes);
        doctor.certificates();
        doctor.check("accounts", doctor::accounts);
        doctor.check("approvals", doctor::approvals);
        doctor.check("webhooks", doctor::webhooks);
      }
    } else if (doctor.check(
        "connection",
        name ->
            new Finding(
                name,
                Health.OK,
                services.backingStore()
                    + " holds "
                    + Text.count(services.store.read().siteCount(), "site")
                    + ". Without a database, nodes report their problems only in their logs"))) {
      doctor.check("keys", doctor::keys);
    }
    return doctor.findings;
  }

  private boolean check(String name, Function<String, Finding> check) {
    Finding finding;
    try {
      finding = check.apply(name);
    } catch (StoreException | SecretException | ConfigException e) {
      String advice =
          name.equals("connection") && services.store.hasDatabase()
              ? ". Check " + ConfigKey.STORE + ", and that this machine can reach it"
              : "";
      finding = new Finding(name, Health.FAILED, e.getMessage() + advice);
    }
    findings.add(finding);
    return finding.health() != Health.FAILED;
  }

  private Finding connection(String name) {
    Database database = services.store.database();
    List<String> server =
        database
            .first(
                row -> List.of(row.getString(1), row.getString(2), row.getString(3)),
                "select current_setting('server_version'),"
                    + " current_setting('server_version_num'),"
                    + " current_setting('server_encoding')")
            .orElseThrow();
    if (Integer.parseInt(server.get(1)) < 130_000) {
      return new Finding(
          name,
          Health.FAILED,
          "PostgreSQL " + server.get(0) + " is too old; upgrade it to 13 or later");
    }
    if (!database.isWritable()) {
      return new Finding(
          name,
          Health.FAILED,
          "PostgreSQL at "
              + database
              + " takes no writes, so nothing can be changed. After a switchover, put the new"
              + " primary in "
              + ConfigKey.STORE
              + ". Otherwise see whether its disk is nearly full");
    }
    if (!server.get(2).equals("UTF8")) {
      return new Finding(
          name,
          Health.WARNING,
          "the database's encoding is "
              + server.get(2)
              + ", so some text cannot be stored; create one with ENCODING 'UTF8'");
    }
    return new Finding(name, Health.OK, "PostgreSQL " + server.get(0) + " at " + database);
  }

  private Finding schema(String name) {
    int pending = new Migrations(services.store.database()).pending();
    if (pending > 0) {
      return new Finding(
          name,
          Health.FAILED,
          Text.count(pending, "migration")
              + " to apply; unless a restore is under way, run the migrate command");
    }
    Catalog catalog = services.store.read();
    return new Finding(
        name,
        Health.OK,
        "up to date, at revision "
            + catalog.revision()
            + ", with "
            + Text.count(catalog.siteCount(), "site")
            + " and "
            + Text.count(catalog.wholeApps().size(), "app"));
  }

  private Finding push(String name) {
    try {
      // As on a node, it takes three misses: a busy machine can be late with one notification.
      boolean arrives = false;
      for (int tries = 0; tries < 3 && !arrives; tries++) {
        try (Feed feed = services.backingStore().follow()) {
          feed.await(Duration.ofMillis(1));
          arrives = feed.pushWorks();
        }
      }
      return arrives
          ? new Finding(name, Health.OK, "notifications arrive")
          : new Finding(
              name,
              Health.WARNING,
              "notifications do not arrive, so nodes on this URL follow only every "
                  + ConfigKey.POLL
                  + "; connect them past PgBouncer, or use its session mode");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Finding(name, Health.FAILED, "the check was interrupted; run it again");
    }
  }

  /** Opens one secret under each key that is in use. */
  private Finding keys(String name) {
    Catalog catalog = services.store.read();
    Vault vault = services.store.vault();
    Set<String> writeOnly = new HashSet<>();
    vault.keysets().stream()
        .filter(keyset -> vault.isWriteOnly(keyset, catalog.salt()))
        .forEach(writeOnly::add);
    Set<String> tried = new HashSet<>();

    SecretFields fields = new SecretFields(catalog);
    catalog.forEachEntry(
        (key, row) -> {
          if (!key.kind().isValue()) {
            return;
          }
          if (Codec.VALUE.read(row) instanceof Sealed secret) {
            SealedForm form = SealedForm.find(secret);
            if (form == null
                || (tried.add(form.keyset() + ":" + form.keyId())
                    && !writeOnly.contains(form.keyset()))) {
              vault.open(key, secret);
            }
          }
        });
    Set<Key> unencrypted = services.clearValues.all(catalog);
    List<String> missing =
        catalog.apps().values().stream()
            .flatMap(app -> AppSettings.of(app).schema().fields().values().stream())
            .filter(field -> field.isSecret() && !vault.keysets().contains(field.keyset()))
            .map(field -> Vault.configKeys(field.keyset()))
            .distinct()
            .toList();
    List<String> warnings = new ArrayList<>();
    if (!missing.isEmpty()) {
      warnings.add(
          "schemas declare secrets that cannot be stored without a key; make one with keys"
              + " generate, and set "
              + String.join(", and ", missing));
    }
    if (!unencrypted.isEmpty()) {
      Key first = unencrypted.iterator().next();
      warnings.add(
          Text.count(unencrypted.size(), "secret")
              + " stored unencrypted, such as "
              + first.app()
              + "."
              + first.name()
              + "; run "
              + ClearValues.remedy(requireNonNull(fields.of(first)))
              + ", which seals the history too");
    }
    if (!warnings.isEmpty()) {
      return new Finding(name, Health.WARNING, String.join(". Also, ", warnings));
    }
    return new Finding(
        name,
        Health.OK,
        Text.count(vault.keysets().size(), "keyset")
            + " configured, "
            + Text.count(tried.size(), "key")
            + " in use");
  }

  private Finding tables(String name) {
    Catalog catalog = services.store.read();
    List<String> faults =
        new ArrayList<>(
            Integrity.faults(services.store.database(), catalog, services.nodes.list(actor)));
    ImportLimits.passedBy(catalog).ifPresent(faults::add);
    return faults.isEmpty()
        ? new Finding(name, Health.OK, "every write is recorded, and no node differs")
        : new Finding(name, Health.WARNING, String.join(". Also, ", faults));
  }

  private Finding nodes(String name) {
    List<LiveNodes.Report> live = services.nodes.list(actor);
    List<String> problems =
        live.stream()
            .flatMap(node -> node.problems().stream().map(problem -> node.name() + ": " + problem))
            .toList();
    if (live.isEmpty()) {
      return new Finding(
          name,
          Health.WARNING,
          "no node is running; give the filter or the agent this same store and namespace, or see"
              + " in its log why it cannot report");
    }
    if (problems.isEmpty()) {
      return new Finding(name, Health.OK, Text.count(live.size(), "node") + " live");
    }
    // Each problem is a finding of its own, and the last is the check's.
    int shown = Math.min(problems.size(), MOST_PROBLEMS);
    problems
        .subList(0, shown - 1)
        .forEach(problem -> findings.add(new Finding(name, Health.WARNING, problem)));
    return new Finding(
        name,
        Health.WARNING,
        problems.get(shown - 1)
            + (shown < problems.size()
                ? " (the page of nodes lists "
                    + Text.count(problems.size() - shown, "more problem")
                    + ")"
                : ""));
  }

  /** It says nothing unless a curtain would answer for a host's certificate. */
  private void certificates() {
    List<String> names =
        findings.get(findings.size() - 1).health() == Health.FAILED
            ? List.of()
            : services.nodes.list(actor).stream()
                .filter(AcmeChallenges::areGatedBy)
                .map(LiveNodes.Report::name)
                .toList();
    if (!names.isEmpty()) {
      findings.add(
          new Finding(
              "certificates",
              Health.WARNING,
              "a curtained site cannot renew its certificate through "
                  + String.join(", ", names)
                  + "; add "
                  + AcmeChallenges.EXEMPTION
                  + " to "
                  + ConfigKey.EXEMPT
                  + ", unless a proxy answers that path"));
    }
  }

  private Finding accounts(String name) {
    boolean admin =
        SignIns.Auth.of(services.config) != SignIns.Auth.ACCOUNTS
            || services.accounts.list(actor).stream()
                .anyMatch(account -> !account.provider() && account.grant().role() == Role.ADMIN);
    return admin
        ? new Finding(name, Health.OK, "an admin can sign in")
        : new Finding(
            name, Health.WARNING, "there is no admin yet; run: user add NAME --role admin");
  }

  private Finding approvals(String name) {
    List<String> unheld =
        services.tokens.list(actor).stream()
            .filter(
                token ->
                    token.holder() == null
                        && token.grant().role().compareTo(Role.EDITOR) >= 0
                        && token.expires().isAfter(services.store.now()))
            .map(Tokens.Token::name)
            .toList();
    if (!services.proposals.tokensApprove() || unheld.isEmpty()) {
      return new Finding(
          name,
          Health.OK,
          services.proposals.tokensApprove()
              ? "no token can approve without a holder"
              : "no token approves");
    }
    return new Finding(
        name,
        Protection.protectsAnything(services.store.read()) ? Health.WARNING : Health.OK,
        "these tokens can approve and have no holder, so whoever has one can approve their own"
            + " proposals: "
            + String.join(", ", unheld)
            + ". Make them anew with --for, or set "
            + ConfigKey.ADMIN_APPROVALS
            + "=people");
  }

  private Finding webhooks(String name) {
    List<Webhooks.Hook> hooks = services.webhooks.list(actor);
    Instant longAgo = services.store.now().minus(LONGEST_UNSENT);
    List<String> faults = new ArrayList<>();
    for (Webhooks.Hook hook : hooks) {
      String start = "webhook " + hook.id() + ", to " + URI.create(hook.url()).getHost();
      Instant since = hook.waitingSince();
      if (hook.isStuck()) {
        faults.add(
            start
                + ", is stuck with "
                + Text.count(hook.waiting(), "message")
                + "; check its format, or skip the first on its page. The last attempt: "
                + hook.problem());
      } else if (since != null && since.isBefore(longAgo)) {
        faults.add(
            start
                + ", has had messages waiting since "
                + since.truncatedTo(ChronoUnit.SECONDS)
                + "; only a running admin sends them");
      } else if (hook.hasEnded()) {
        faults.add(start + ", has ended. " + hook.problem());
      }
    }
    return faults.isEmpty()
        ? new Finding(name, Health.OK, Text.count(hooks.size(), "webhook") + ", none stuck")
        : new Finding(name, Health.WARNING, String.join(". Also, ", faults));
  }
}
