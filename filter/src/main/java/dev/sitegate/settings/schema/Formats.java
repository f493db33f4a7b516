package dev.sitegate.settings.schema;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.JsonSource;
import dev.sitegate.model.Addresses;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Recognises the text formats that rules ask for. */
final class Formats {
  private static final Pattern MAILBOX =
      Pattern.compile("[\\w!#$%&'*+/=?^`{|}~-]+(\\.[\\w!#$%&'*+/=?^`{|}~-]+)*");
  private static final Pattern AUTHORITY =
      Pattern.compile("(?:[^@]*@)?(\\[.*]|[^:@]*)(?::(\\d+))?");
  private static final Pattern ABSOLUTE = Pattern.compile("/|\\\\\\\\|[A-Za-z]:[/\\\\]");

  private static final int MOST_REGEX_STEPS = 5_000_000;

  private Formats() {}

  static boolean isJson(String text) {
    try {
      JsonSource.of("", text).parse();
      return true;
    } catch (InvalidInputException e) {
      return false;
    }
  }

  static boolean isPort(String text) {
    return text.matches("[1-9][0-9]{0,4}") && Integer.parseInt(text) <= 65_535;
  }

  static boolean isDomain(String text) {
    return Addresses.isHostname(text) && text.lastIndexOf('.', text.length() - 2) > 0;
  }

  static boolean isEmail(String text) {
    int at = text.lastIndexOf('@');
    String domain = text.substring(at + 1);
    return at > 0
        && at <= 64
        && MAILBOX.matcher(text.substring(0, at)).matches()
        && !domain.endsWith(".")
        && (isDomain(domain) || domain.equals("localhost"));
  }

  static boolean isUrl(String text, List<String> schemes) {
    try {
      URI url = new URI(text);
      Matcher authority = AUTHORITY.matcher(requireNonNullElse(url.getRawAuthority(), ""));
      return schemes.stream().anyMatch(scheme -> scheme.equalsIgnoreCase(url.getScheme()))
          && authority.matches()
          && Addresses.isHost(authority.group(1).replace('_', 'x'))
          && (authority.group(2) == null || isPort(authority.group(2)));
    } catch (URISyntaxException e) {
      return false;
    }
  }

  /** Judged by its text alone, because the admin may run on another system than the application. */
  static boolean isPath(String text, boolean absolute) {
    return !text.isBlank()
        && text.chars().noneMatch(Character::isISOControl)
        && (!absolute || ABSOLUTE.matcher(text).lookingAt());
  }

  static Pattern pattern(String regex) {
    try {
      return Pattern.compile(regex);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("is not a regular expression: " + e.getDescription());
    }
  }

  /**
   * Matches within a budget, so that a pattern which backtracks without end cannot stall a node.
   */
  static boolean matches(Pattern pattern, String text, boolean anywhere) {
    try {
      Matcher matcher = pattern.matcher(new Metered(text));
      return anywhere ? matcher.find() : matcher.matches();
    } catch (StackOverflowError e) {
      throw Metered.exhausted();
    }
  }

  private static final class Metered implements CharSequence {
    private final String text;
    private int steps;

    Metered(String text) {
      this.text = text;
    }

    static IllegalArgumentException exhausted() {
      return new IllegalArgumentException(Field.TOO_SLOW);
    }

    @Override
    public char charAt(int index) {
      if (++steps > MOST_REGEX_STEPS) {
        throw exhausted();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
