package dev.sitegate.live;

import static java.util.stream.Collectors.toList;

import dev.sitegate.model.App;
import dev.sitegate.model.Group;
import dev.sitegate.model.LimitInForce;
import dev.sitegate.model.Site;
import dev.sitegate.model.SmallMap;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One declared app as requests see it: its status, and the values that its sites inherit. */
public final class AppView {
  /**
   * Only so many fields have a place in each pair's array. The rest are looked up by name, so that
   * a schema of 1,000 fields does not cost every site 4 KB.
   */
  private static final int MOST_SLOTS = 128;

  /**
   * Each schema gets slot numbers of its own, so a handle's slot also says which schema it is for.
   */
  private static final AtomicInteger NEXT_SLOT = new AtomicInteger();

  private final AppSettings settings;
  private final List<Field> slotted;
  private final Map<String, Integer> indexes;

  /** The app-wide values by slot. */
  private final @Nullable Object[] inherited;

  /**
   * The slots that all pairs without values of their own share. Only the making of a view uses it.
   */
  private @Nullable Object @Nullable [] common;

  private final int firstSlot;
  private final int index;

  private final boolean groupsHaveFiles;
  private final @Nullable AppFeatures features;

  /** Whether anything but a site's own entry may curtain a feature. */
  private final boolean mayCurtainFeature;

  /** That of the sites which have none of their own. */
  private final @Nullable LimitInForce limit;

  AppView(
      App app, List<App> storedFeatures, Declarations declarations, @Nullable AppView previous) {
    this.index = declarations.apps().indexOf(app.id());

    this.groupsHaveFiles = false;
    this.indexes = new HashMap<>();
    Schema declared = declarations.schemas().get(app.id());
    this.features = AppFeatures.of(app.id(), storedFeatures, declared);
    this.mayCurtainFeature = features != null && features.mayBeCurtained();
    boolean sameSchema =
        previous != null
            && previous.settings.app().adopted().equals(app.adopted())
            && (declared != null || Objects.equals(previous.settings.app().schema(), app.schema()));
    this.settings = new AppSettings(app, declared, declarations.pins(app.id()));
    this.limit = LimitInForce.of(View.NO_SITE, List.of(), app);
    this.slotted = settings.schema().fields().values().stream().limit(MOST_SLOTS).collect(toList());
    this.firstSlot =
        previous != null && sameSchema ? previous.firstSlot : NEXT_SLOT.getAndAdd(MOST_SLOTS);
    this.inherited = new Object[slotted.size()];
    for (int i = 0; i < inherited.length; i++) {
      indexes.put(slotted.get(i).path().field(), i);
      inherited[i] =
          slotted.get(i).isSecret() ? null : settings.resolve(slotted.get(i), Map.of()).held();
    }
  }

  /** The app as the sites in these groups see it. They all share it. */
  AppView(AppView appWide, List<Group> groups) {
    this.index = appWide.index;
    this.features = appWide.features;
    this.mayCurtainFeature =
        appWide.mayCurtainFeature
            || (features != null && groups.stream().anyMatch(features::mayBeCurtainedBy));

    this.groupsHaveFiles = groups.stream().anyMatch(Group::hasFiles);
    this.settings = appWide.settings.within(groups);
    this.limit = LimitInForce.of(View.NO_SITE, groups, settings.app());
    this.slotted = appWide.slotted;
    this.indexes = appWide.indexes;
    this.firstSlot = appWide.firstSlot;
    this.inherited = appWide.inherited;
  }

  /** Its place among the node's apps. */
  public int index() {
    return index;
  }

  /** Null if it has none. */
  public @Nullable AppFeatures features() {
    return features;
  }

  boolean mayCurtainFeatureOf(Site site) {
    return mayCurtainFeature || (features != null && features.mayBeCurtainedBy(site));
  }

  @Nullable LimitInForce limitOf(Site site) {
    return site.hasLimits() ? LimitInForce.of(site, groups(), settings.app()) : limit;
  }

  /** The groups of the sites that see the app so. */
  public List<Group> groups() {
    return settings.groups();
  }

  boolean groupsHaveFiles() {
    return groupsHaveFiles;
  }

  /** Whether the clock matters to the app's or those groups' statuses. */
  boolean hasWindows() {
    List<Group> groups = groups();
    boolean found = !settings.app().schedule().windows().isEmpty();
    for (int i = 0; i < groups.size() && !found; i++) {
      found =
          !groups.get(i).schedule().windows().isEmpty()
              || !groups.get(i).pair(id()).schedule().windows().isEmpty();
    }
    return found;
  }

  public String id() {
    return settings.app().id();
  }

  public AppSettings settings() {
    return settings;
  }

  /** The slot of the first field. */
  public int firstSlot() {
    return firstSlot;
  }

  /** The slot of a field, or -1 if it has none. */
  public int slotOf(Field field) {
    Integer place = indexes.get(field.path().field());
    return place == null ? -1 : firstSlot + place;
  }

  /** Whether the slots hold all of a site's own values. */
  boolean hasSlotsFor(SmallMap<Object> own) {
    for (int i = 0; i < own.size(); i++) {
      Integer place = indexes.get(own.nameAt(i));
      if (place == null || slotted.get(place).isSecret()) {
        return false;
      }
    }
    return true;
  }

  /** The values in force by slot, given a site's own. Secrets and missing values are null. */
  @Nullable Object[] slots(SmallMap<Object> own) {
    if (!own.isEmpty()) {
      return with(ofGroups(), own);
    } else if (groups().isEmpty()) {
      return inherited;
    }
    @Nullable Object[] shared = common != null ? common : ofGroups();
    common = shared;
    return shared;
  }

  private @Nullable Object[] ofGroups() {
    @Nullable Object[] slots = inherited;
    for (int i = groups().size() - 1; i >= 0; i--) {
      slots = with(slots, settings.valuesOf(groups().get(i)));
    }
    return slots;
  }

  /** Lays values over slots. The app-wide ones are copied for that. */
  private @Nullable Object[] with(@Nullable Object[] below, SmallMap<Object> values) {
    @Nullable Object[] slots = below == inherited && !values.isEmpty() ? inherited.clone() : below;
    for (int i = 0; i < values.size(); i++) {
      Integer place = indexes.get(values.nameAt(i));
      if (place != null && !slotted.get(place).isSecret() && !settings.isPinned(values.nameAt(i))) {
        slots[place] = values.valueAt(i);
      }
    }
    return slots;
  }
}
