package dev.sitegate.admin.http;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Role;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A method and a path that the admin answers, such as {@code GET /sites/{site}}, with the role that
 * it takes and the code that answers it.
 *
 * @param pattern a path in which a segment in braces stands for any
 * @param role the least role that may ask it, or null if anybody may
 * @param forCustomers whether a customer may ask it too
 */
public record Endpoint(
    String method, String pattern, @Nullable Role role, boolean forCustomers, Handler handler) {
  /** Answers a request. */
  public interface Handler {
    void handle(Exchange exchange) throws IOException;
  }

  public static Endpoint get(String pattern, @Nullable Role role, Handler handler) {
    return new Endpoint("GET", pattern, role, false, handler);
  }

  public static Endpoint post(String pattern, @Nullable Role role, Handler handler) {
    return new Endpoint("POST", pattern, role, false, handler);
  }

  public static Endpoint patch(String pattern, @Nullable Role role, Handler handler) {
    return new Endpoint("PATCH", pattern, role, false, handler);
  }

  public static Endpoint put(String pattern, @Nullable Role role, Handler handler) {
    return new Endpoint("PUT", pattern, role, false, handler);
  }

  public static Endpoint delete(String pattern, @Nullable Role role, Handler handler) {
    return new Endpoint("DELETE", pattern, role, false, handler);
  }

  /** The same for customers too, if it is about one site or about no site, group or app. */
  public Endpoint alsoForCustomers() {
    return new Endpoint(
        method,
        pattern,
        role,
        pattern.contains("{site}") || !pattern.matches(".*\\{(group|app|feature)}.*"),
        handler);
  }

  public Endpoint answeredBy(Handler other) {
    return new Endpoint(method, pattern, role, forCustomers, other);
  }

  /** Refuses somebody whose role may not ask it. */
  public void admit(Actor actor) {
    if (role != null && !(forCustomers && actor.isCustomer())) {
      actor.require(role);
    }
  }

  /** The segments that the braces stand for, or null if the path does not match. */
  public @Nullable Map<String, String> match(String path) {
    String[] wanted = pattern.split("/", -1);
    String[] given = path.split("/", -1);
    if (wanted.length != given.length) {
      return null;
    }
    Map<String, String> variables = new HashMap<>();
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i].startsWith("{") && !given[i].isEmpty()) {
        variables.put(wanted[i].substring(1, wanted[i].length() - 1), given[i]);
      } else if (!wanted[i].equals(given[i])) {
        return null;
      }
    }
    return variables;
  }
}
