package dev.sitegate.admin.service;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Replica;
import dev.sitegate.store.DatabasePgcrypto;
import dev.sitegate.store.Store;
import java.time.Clock;
import java.time.Duration;

/** All the services, on one store. */
public final class Services implements AutoCloseable {
  public final Config config;
  public final Ledger ledger;
  public final Sites sites;
  public final Apps apps;
  public final Statuses statuses;
  public final Settings settings;
  public final Previews previews;
  public final History history;
  public final Rollbacks rollbacks;
  public final LiveNodes nodes;
  public final Discoveries discoveries;
  public final Documents documents;
  public final Accounts accounts;
  public final SignIns signIns;
  public final Tokens tokens;
  public final Rotation rotation;
  public final Retirement retirement;
  private final Store store;

  /** Checks the configuration. It does not connect yet. */
  public Services(Config config, Clock clock) {
    this.config = config;
    this.store = Store.open(config);
    this.ledger =
        new Ledger(
            new Replica(store, Declarations.NONE, DatabasePgcrypto.vault(config, store), clock));
    this.sites = new Sites(ledger);
    this.apps = new Apps(ledger);
    this.statuses = new Statuses(ledger);
    this.settings = new Settings(ledger);
    this.previews = new Previews(ledger);
    this.history = new History(ledger);
    this.rollbacks = new Rollbacks(ledger, history);
    this.nodes = new LiveNodes(ledger);
    this.discoveries = new Discoveries(ledger);
    this.documents = new Documents(ledger);
    Passwords passwords = new Passwords();
    this.accounts = new Accounts(ledger, passwords);
    this.signIns =
        new SignIns(
            ledger,
            passwords,
            config.duration(ConfigKey.ADMIN_SIGN_IN_LIFETIME, Duration.ofMinutes(1)));
    this.tokens = new Tokens(ledger);
    this.rotation = new Rotation(ledger, nodes);
    this.retirement = new Retirement(ledger, nodes);
  }

  public Store store() {
    return store;
  }

  @Override
  public void close() {
    store.close();
  }
}
