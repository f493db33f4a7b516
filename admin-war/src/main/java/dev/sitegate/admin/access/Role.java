package dev.sitegate.admin.access;

import dev.sitegate.text.Text;

/** What somebody may do. From viewer on, each role includes those before it. */
public enum Role {
  /** Changes the look and the marked settings of their own sites. A viewer does not include it. */
  CUSTOMER,
  /** Reads. */
  VIEWER,
  /** Changes statuses, settings and sites. */
  EDITOR,
  /** Also deletes, imports, and manages apps and accounts. */
  ADMIN;

  public static Role parse(String word) {
    return Text.constant(Role.class, "a role", word);
  }

  @Override
  public String toString() {
    return Text.word(this);
  }
}
