package dev.sitegate.model;

import dev.sitegate.json.JsonObject;
import java.util.Map;

/** The entry of a site, a group or an app itself. Only a site has a name beside its id. */
public final class Heading {
  /** Of one that has just been added. */
  public static final Heading NEW = new Heading("", "", Schedule.ENABLED, false);

  final String name;
  final String description;
  final Schedule schedule;
  final boolean isProtected;

  public Heading(String name, String description, Schedule schedule, boolean isProtected) {
    this.name = name;
    this.description = description;
    this.schedule = schedule;
    this.isProtected = isProtected;
  }

  static Heading fromRow(Map<String, ?> row) {
    return new Heading(
        Column.NAME.text(row),
        Column.DESCRIPTION.text(row),
        Schedule.fromRow(row),
        Column.PROTECTED.isSet(row));
  }

  Map<String, Object> toRow() {
    return new JsonObject()
        .with(Column.DESCRIPTION.toString(), description)
        .withAll(schedule.toRow())
        .with(Column.PROTECTED.toString(), isProtected ? true : null);
  }

  Map<String, Object> toRowWithName() {
    return new JsonObject().with(Column.NAME.toString(), name).withAll(toRow());
  }
}
