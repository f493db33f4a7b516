package dev.sitegate.admin.web.catalog;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.catalog.Statuses;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.store.Result;
import dev.sitegate.admin.web.screen.Frame;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Status;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A change of status that a form asks for.
 *
 * @param status null to leave it to the groups
 */
record StatusChange(Level level, @Nullable Status status) {
  /**
   * The value of the pressed button is {@code site/app/status}, with a name left empty for a whole
   * level.
   */
  static StatusChange pressedIn(Params form) {
    String[] pressed = form.get("set").split("/", -1);
    if (pressed.length != 3) {
      throw new Refusal(Refusal.Why.MALFORMED, "No status was chosen");
    }
    return new StatusChange(
        new Level(Scope.ofStoredText(pressed[0]), pressed[1]), statusOf(pressed[2]));
  }

  static @Nullable Status statusOf(String word) {
    return word.equals(Schedule.INHERITED_WORD)
        ? null
        : InvalidInputException.at("status", () -> Status.parse(word));
  }

  /** A message that is null stays as it is. */
  static Result apply(
      Statuses statuses,
      Actor actor,
      List<Level> levels,
      @Nullable Status status,
      @Nullable String message) {
    return status == null
        ? statuses.inherit(actor, levels, message, null)
        : statuses.set(actor, levels, status, message, null);
  }

  static Question question(@Nullable Status status, String what, String back) {
    String verb =
        status == null
            ? "Clear"
            : status == Status.CURTAINED
                ? "Curtain"
                : status == Status.DISABLED ? "Disable" : "Enable";
    return new Question(
        verb + (status == null ? " the status of " : " ") + what + "?", verb, null, back, back);
  }

  static String outcome(@Nullable Status status, String what) {
    return (status == null ? "Cleared the status of" : Frame.capital(status)) + " " + what + ".";
  }

  /**
   * Makes it at once if it is about one app on one site, or opens one site, and otherwise asks
   * first.
   */
  void make(Screen screen, Exchange exchange, Function<Actor, Result> change, String back)
      throws IOException {
    String outcome = outcome(status, level.toString());
    if (level.scope().isSite() && (level.isPair() || status == Status.ENABLED)) {
      screen.done(exchange, change.apply(exchange.actor()), outcome, back);
    } else {
      screen.askFirst(exchange, question(status, level.toString(), back), change, outcome);
    }
  }
}
