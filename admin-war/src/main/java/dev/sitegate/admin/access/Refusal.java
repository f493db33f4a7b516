package dev.sitegate.admin.access;

/** A request that is well-formed, but cannot be granted. Nothing was changed. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The kinds of refusal, with the HTTP status of each. */
  public enum Why {
    MALFORMED(400),
    NOT_SIGNED_IN(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    WRONG_METHOD(405),
    CONFLICT(409),
    /** A conflict that force can overcome. */
    CHANGED_SINCE(409),
    LENGTH_REQUIRED(411),
    STALE(412),
    TOO_LARGE(413),
    TOO_OFTEN(429),
    /** Too many ask at once, which says nothing against this one. */
    CROWDED(429),
    /** The admin has no room or time for it just now. */
    BUSY(503);

    private final int status;

    Why(int status) {
      this.status = status;
    }

    public int status() {
      return status;
    }
  }

  private final Why why;

  public Refusal(Why why, String message) {
    super(message);
    this.why = why;
  }

  public Why why() {
    return why;
  }
}
