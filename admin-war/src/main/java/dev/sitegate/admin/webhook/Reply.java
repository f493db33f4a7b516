package dev.sitegate.admin.webhook;

import dev.sitegate.text.Text;
import java.time.Duration;
import java.time.Instant;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.HttpStatus;

/**
 * What a receiver has answered.
 *
 * @param body its beginning, which often says what the receiver did not like
 * @param pause how long the receiver asks to be left alone; zero if it does not say
 */
record Reply(int status, String body, Duration pause) {
  private static final int LONGEST_SHOWN = 300;
  private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

  /**
   * Reads {@code Retry-After}, which has seconds or a date. Discord's seconds may have a fraction.
   */
  static Duration pauseOf(String header, Instant now) {
    String text = header.strip();
    Instant date = DateUtils.parseStandardDate(text);
    Duration asked =
        text.matches("\\d{1,15}(\\.\\d+)?")
            ? Duration.ofSeconds((long) Math.ceil(Double.parseDouble(text)))
            : date != null && date.isAfter(now)
                ? Duration.between(now, date).plusSeconds(1)
                : Duration.ZERO;
    return asked.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : asked;
  }

  boolean hasArrived() {
    return status / 100 == 2;
  }

  /** Whether the receiver wants no more messages. */
  boolean isGone() {
    return status == HttpStatus.SC_GONE;
  }

  @Override
  public String toString() {
    String said = Message.cut(Text.oneLine(body.replaceAll("\\s+", " ").strip()), LONGEST_SHOWN);
    return "HTTP "
        + status
        + (status / 100 == 3 ? ", a redirect, which is not followed" : "")
        + (hasArrived() || pause.isZero() ? "" : ", and asks to wait " + pause.toSeconds() + " s")
        + (said.isEmpty() ? "" : ": " + said);
  }
}
