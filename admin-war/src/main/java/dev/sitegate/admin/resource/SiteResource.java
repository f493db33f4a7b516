package dev.sitegate.admin.resource;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Customers;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.model.App;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Site;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A site, with the status of each app on it. */
public record SiteResource(
    String id,
    String name,
    String description,
    Collection<String> hosts,
    List<String> groups,
    @JsonProperty("protected") @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean isProtected,
    @JsonUnwrapped ScheduleResource schedule,
    Map<String, StatusResource> apps) {
  /** A customer is not told what the operator has noted of it, nor of the apps that it lacks. */
  public static SiteResource of(Actor actor, Catalog catalog, Site site, Instant now) {
    boolean all = !actor.isCustomer();
    Map<String, StatusResource> apps = new LinkedHashMap<>();
    for (App app : all ? catalog.apps().values() : Customers.appsOf(catalog, site.id(), now)) {
      apps.put(app.id(), StatusResource.of(actor, catalog, new Level(site.scope(), app.id()), now));
    }
    return new SiteResource(
        site.id(),
        site.name(),
        all ? site.description() : "",
        site.hosts(),
        all ? site.groups() : List.of(),
        site.isProtected(),
        all
            ? ScheduleResource.of(site.schedule())
            : StatusResource.of(actor, catalog, new Level(site.scope(), ""), now).own(),
        apps);
  }
}
