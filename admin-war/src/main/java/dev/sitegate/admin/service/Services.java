package dev.sitegate.admin.service;

import dev.sitegate.admin.accounts.AccessRecord;
import dev.sitegate.admin.accounts.Accounts;
import dev.sitegate.admin.accounts.Passwords;
import dev.sitegate.admin.accounts.People;
import dev.sitegate.admin.accounts.SignIns;
import dev.sitegate.admin.accounts.Tokens;
import dev.sitegate.admin.approval.Proposals;
import dev.sitegate.admin.attention.Attention;
import dev.sitegate.admin.catalog.Apps;
import dev.sitegate.admin.catalog.Discoveries;
import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.catalog.Groups;
import dev.sitegate.admin.catalog.Previews;
import dev.sitegate.admin.catalog.Protections;
import dev.sitegate.admin.catalog.RequestLimits;
import dev.sitegate.admin.catalog.Settings;
import dev.sitegate.admin.catalog.Sites;
import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.admin.explain.Explanations;
import dev.sitegate.admin.feature.Features;
import dev.sitegate.admin.files.Originals;
import dev.sitegate.admin.files.StoredFiles;
import dev.sitegate.admin.health.LiveNodes;
import dev.sitegate.admin.history.History;
import dev.sitegate.admin.history.Rollbacks;
import dev.sitegate.admin.keys.ClearValues;
import dev.sitegate.admin.keys.Retirement;
import dev.sitegate.admin.keys.Rotation;
import dev.sitegate.admin.leaver.Belongings;
import dev.sitegate.admin.prune.Pruning;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.admin.store.HeapBudget;
import dev.sitegate.admin.traffic.TrafficReports;
import dev.sitegate.admin.traffic.Usages;
import dev.sitegate.admin.webhook.Webhooks;
import dev.sitegate.config.Config;
import dev.sitegate.live.Declarations;
import dev.sitegate.live.Replica;
import dev.sitegate.store.Store;
import java.time.Clock;

/** All the services, on one store. */
public final class Services implements AutoCloseable {
  public final Config config;
  public final CatalogStore store;
  public final HeapBudget heap;
  public final Sites sites;
  public final Groups groups;
  public final StoredFiles files;
  public final TrafficReports traffic;
  public final Usages usages;
  public final Attention attention;
  public final RequestLimits limits;
  public final Apps apps;
  public final Features features;
  public final Statuses statuses;
  public final Settings settings;
  public final Previews previews;
  public final History history;
  public final Rollbacks rollbacks;
  public final LiveNodes nodes;
  public final Explanations explanations;
  public final Discoveries discoveries;
  public final Documents documents;
  public final Accounts accounts;
  public final SignIns signIns;
  public final Tokens tokens;
  public final People people;
  public final Belongings belongings;
  public final Originals originals;
  public final Rotation rotation;
  public final Retirement retirement;
  public final ClearValues clearValues;
  public final Protections protections;
  public final Proposals proposals;
  public final AccessRecord record;
  public final Webhooks webhooks;
  public final Pruning pruning;

  private final Store backingStore;

  /** Checks the configuration. It does not connect yet. */
  public Services(Config config, Clock clock) {
    this.config = config;
    this.backingStore = Store.open(config);
    this.store =
        new CatalogStore(
            new Replica(backingStore, Declarations.NONE, backingStore.vault(config), clock),
            config);
    this.heap = new HeapBudget(Runtime.getRuntime().maxMemory(), store::lastRead);
    this.sites = new Sites(store);
    this.groups = new Groups(store);

    this.traffic = new TrafficReports(store);
    this.usages = new Usages(store);
    this.attention = new Attention(store, usages);
    this.limits = new RequestLimits(store);
    this.apps = new Apps(store);
    this.statuses = new Statuses(store);
    this.settings = new Settings(store);
    this.previews = new Previews(store);
    this.history = new History(store);
    this.rollbacks = new Rollbacks(store, history, heap);
    this.nodes = new LiveNodes(store);
    this.features = new Features(store, nodes);
    this.originals = new Originals(store, nodes);
    this.files = new StoredFiles(store, originals);
    this.explanations = new Explanations(store, nodes, originals, config);
    this.discoveries = new Discoveries(store);
    this.documents = new Documents(store, heap);
    Passwords passwords = new Passwords();
    this.record = new AccessRecord(store);
    this.protections = new Protections(store);
    this.proposals = new Proposals(store, record, config);
    this.webhooks = new Webhooks(store, record);
    this.accounts = new Accounts(store, passwords, record);
    this.signIns = new SignIns(store, passwords, record, config);
    this.tokens = new Tokens(store, record);
    this.people = new People(store, accounts, config);
    this.belongings = new Belongings(this);
    this.rotation = new Rotation(store, nodes, record);
    this.retirement = new Retirement(store, nodes);
    this.clearValues = new ClearValues(store);
    this.pruning = new Pruning(store, record);
  }

  /** What lies behind it: PostgreSQL or a file. */
  public Store backingStore() {
    return backingStore;
  }

  @Override
  public void close() {
    backingStore.close();
  }
}
