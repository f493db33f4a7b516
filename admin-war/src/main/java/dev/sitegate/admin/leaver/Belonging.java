package dev.sitegate.admin.leaver;

import dev.sitegate.text.Text;

/**
 * One thing that works in somebody's name.
 *
 * @param id tells it from the others of its kind
 */
public record Belonging(Kind kind, String id, String description) {
  /**
   * In the order in which they are ended. Access goes first, so that nothing new appears meanwhile.
   */
  public enum Kind {
    ACCOUNT,
    SIGN_INS,
    TOKEN,
    WEBHOOK,
    PREVIEW_LINK,
    PROPOSAL;

    @Override
    public String toString() {
      return Text.word(this);
    }
  }

  /** Tells it from all others. */
  public String key() {
    return kind + ":" + id;
  }
}
