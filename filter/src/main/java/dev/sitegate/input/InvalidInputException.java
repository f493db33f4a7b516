package dev.sitegate.input;

import java.util.List;
import java.util.function.Supplier;

/** An input was refused. Carries every problem that was found, not only the first. */
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;
  private static final int MOST_IN_MESSAGE = 100;

  private final transient List<Problem> problems;

  public InvalidInputException(String place, String message) {
    this("", List.of(new Problem(place, message)));
  }

  /** {@code source} names the input, such as a file, and may be empty. */
  public InvalidInputException(String source, List<Problem> problems) {
    super(describe(source, problems));
    this.problems = List.copyOf(problems);
  }

  public List<Problem> problems() {
    return problems;
  }

  private static String describe(String source, List<Problem> problems) {
    if (problems.size() == 1) {
      return (source.isEmpty() ? "" : source + ": ") + problems.get(0);
    }
    StringBuilder text = new StringBuilder(source.isEmpty() ? "" : source + " has ");
    text.append(problems.size()).append(" problems:");
    problems.stream()
        .limit(MOST_IN_MESSAGE)
        .forEach(problem -> text.append("\n  ").append(problem));
    if (problems.size() > MOST_IN_MESSAGE) {
      text.append("\n  and ").append(problems.size() - MOST_IN_MESSAGE).append(" more");
    }
    return text.toString();
  }

  /** Runs a check, and pins its refusal on a field of the input. */
  public static <T> T at(String place, Supplier<T> check) {
    try {
      return check.get();
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(place, String.valueOf(e.getMessage()));
    }
  }
}
