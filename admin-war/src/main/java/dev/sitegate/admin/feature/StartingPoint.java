package dev.sitegate.admin.feature;

import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainHtml;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.text.Text;

/** Designs to begin a curtain from, one for each common reason. */
public enum StartingPoint {
  MAINTENANCE("Maintenance", 0, CurtainHtml.USUAL_TITLE, CurtainHtml.USUAL_TEXT),
  SUSPENSION(
      "Suspension",
      402,
      "This site is suspended",
      "If it is yours, please get in touch with us to settle the account."),
  UPGRADE(
      "Offer to upgrade",
      403,
      "Not part of your plan",
      "This is available on a higher plan. Get in touch with us to upgrade."),
  MOVED("Moved", 301, "We have moved", ""),
  READ_ONLY(
      "Read-only",
      503,
      "Read-only for now",
      "You can read and sign in, but nothing can be changed. What you sent was not saved.");

  public final String label;
  private final int status;
  private final String title;
  private final String text;

  StartingPoint(String label, int status, String title, String text) {
    this.label = label;
    this.status = status;
    this.title = title;
    this.text = text;
  }

  public static StartingPoint parse(String word) {
    return Text.constant(StartingPoint.class, "a starting point", word);
  }

  /** The members of its {@code curtain.json}. A move still lacks its link. */
  public JsonObject toJson() {
    return new JsonObject()
        .with("status", status == 0 ? null : status)
        .with("title", title)
        .withAny("text", text);
  }

  public CurtainDesign design() {
    return JsonCursor.read(toJson(), CurtainDesign::new);
  }

  @Override
  public String toString() {
    return Text.word(this);
  }
}
