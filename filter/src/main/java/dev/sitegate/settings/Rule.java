package dev.sitegate.settings;

import static java.util.Objects.requireNonNull;

import dev.sitegate.annotation.Internal;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.RuleKind;
import dev.sitegate.settings.schema.Type;
import dev.sitegate.settings.schema.Typed;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A condition on a setting's value. Rules are data, so that the admin can check them without the
 * application's code. None touches the network or the file system.
 */
public final class Rule {
  private final RuleKind kind;
  private final Map<String, Object> options;
  private final RuleKind.Check check;
  private final String message;

  private Rule(RuleKind kind, Map<String, Object> options, RuleKind.Check check, String message) {
    this.kind = kind;
    this.options = options;
    this.check = check;
    this.message = message;
  }

  private static Rule of(RuleKind kind) {
    return of(kind, new JsonObject());
  }

  private static Rule of(RuleKind kind, JsonObject options) {
    return requireNonNull(JsonCursor.read(options.with("rule", kind.toString()), Rule::read));
  }

  /** Reads a rule, or notes what is wrong with it. */
  @Internal
  public static @Nullable Rule read(JsonCursor json) {
    RuleKind kind = json.get("rule").required().parse(RuleKind::parse);
    if (kind == null) {
      return null;
    }
    JsonObject options = new JsonObject();
    RuleKind.Check check = kind.compile(json, options);
    return new Rule(kind, options, check, json.get("message").text(""));
  }

  /** Text or a list with at least one character or item. */
  public static Rule notEmpty() {
    return of(RuleKind.NOT_EMPTY);
  }

  /** Text with more than white space. */
  public static Rule notBlank() {
    return of(RuleKind.NOT_BLANK);
  }

  /** At least so many characters or items. */
  public static Rule minLength(int min) {
    return of(RuleKind.MIN_LENGTH, new JsonObject().with("min", min));
  }

  /** At most so many characters or items. */
  public static Rule maxLength(int max) {
    return of(RuleKind.MAX_LENGTH, new JsonObject().with("max", max));
  }

  /** The whole text matches the pattern. */
  public static Rule regex(String pattern) {
    return of(RuleKind.REGEX, new JsonObject().with("pattern", pattern));
  }

  /** No part of the text matches the pattern. */
  public static Rule notRegex(String pattern) {
    return of(RuleKind.REGEX, new JsonObject().with("pattern", pattern).with("inverse", true));
  }

  /** ASCII letters, digits, hyphens and underscores. */
  public static Rule slug() {
    return of(RuleKind.SLUG);
  }

  /** Text that is JSON. */
  public static Rule json() {
    return of(RuleKind.JSON);
  }

  /** A number from {@code min} to {@code max}, both included. Either may be null. */
  public static Rule range(@Nullable Number min, @Nullable Number max) {
    return of(RuleKind.RANGE, new JsonObject().with("min", min).with("max", max));
  }

  /** A number or duration above zero. */
  public static Rule positive() {
    return of(RuleKind.POSITIVE);
  }

  /** A number or duration of zero or more. */
  public static Rule nonNegative() {
    return of(RuleKind.NON_NEGATIVE);
  }

  /** A whole number from 1 to 65535. */
  public static Rule port() {
    return of(RuleKind.PORT);
  }

  /** An email address, without a display name. */
  public static Rule email() {
    return of(RuleKind.EMAIL);
  }

  /** An absolute URL with a host and one of these schemes; with none given, http or https. */
  public static Rule url(String... schemes) {
    return of(RuleKind.URL, new JsonObject().withAny("schemes", List.of(schemes)));
  }

  /** An IPv4 address. */
  public static Rule ipv4() {
    return of(RuleKind.IPV4);
  }

  /** An IPv6 address. */
  public static Rule ipv6() {
    return of(RuleKind.IPV6);
  }

  /** An IPv4 or IPv6 address. */
  public static Rule ip() {
    return of(RuleKind.IP);
  }

  /** A host name, which may be a single label such as {@code localhost}. */
  public static Rule hostname() {
    return of(RuleKind.HOSTNAME);
  }

  /** A host name with at least two labels. */
  public static Rule domain() {
    return of(RuleKind.DOMAIN);
  }

  /** One of these values, compared as text. */
  public static Rule choice(String... values) {
    return of(RuleKind.CHOICE, new JsonObject().with("values", List.of(values)));
  }

  /** Text that can be a file path. */
  public static Rule path() {
    return of(RuleKind.PATH);
  }

  /** An absolute file path, on Unix or on Windows. */
  public static Rule absolutePath() {
    return of(RuleKind.PATH, new JsonObject().with("absolute", true));
  }

  /** This rule with a message of your own in place of the built-in one. */
  public Rule withMessage(String text) {
    return new Rule(kind, options, check, Limits.storable(text));
  }

  /** Checks a value by hand. Returns a message for each rule that it breaks. */
  public static List<String> check(Object value, Rule... rules) {
    return check(value, false, Arrays.asList(rules));
  }

  @Internal
  public static List<String> check(Object value, boolean secret, List<Rule> rules) {
    List<String> errors = new ArrayList<>();
    for (Rule rule : rules) {
      String fault;
      try {
        fault = rule.check.fault(value);
      } catch (IllegalArgumentException wrongType) {
        fault = wrongType.getMessage();
      }
      if (fault != null) {
        // The rule's own message would blame a value that may well be right.
        boolean ownWords = rule.message.isEmpty() || fault.equals(Field.TOO_SLOW);
        errors.add(ownWords ? subject(value, secret) + " " + fault : rule.message);
      }
    }
    return errors;
  }

  /** How an error names the value. */
  @Internal
  public static String subject(Object value, boolean secret) {
    Object shown = value instanceof Typed ? ((Typed) value).text() : value;
    if (secret || shown instanceof Map || shown instanceof Collection) {
      return "the value";
    }
    String text = shown.toString();
    return shown instanceof String || text.length() > 60 ? Text.quote(text) : Text.oneLine(text);
  }

  @Internal
  public boolean appliesTo(Type type) {
    return kind.appliesTo(type);
  }

  @Internal
  public String name() {
    return kind.toString();
  }

  /** The rule as a schema writes it. */
  @Internal
  public Map<String, Object> toJson() {
    return new JsonObject().with("rule", name()).withAll(options).withAny("message", message);
  }

  @Override
  public String toString() {
    return Json.write(toJson());
  }

  @Internal
  public boolean isPattern() {
    return kind == RuleKind.REGEX;
  }
}
