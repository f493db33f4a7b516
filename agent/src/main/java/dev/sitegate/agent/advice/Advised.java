package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesNoArguments;

import java.util.Objects;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.matcher.ElementMatcher;
import org.jspecify.annotations.Nullable;

/**
 * A method of a class, and the advice that is woven into it. The weaver applies equal ones only
 * once, so match methods with Byte Buddy's own matchers, which are compared by value, and not with
 * a lambda.
 */
public final class Advised {
  public final String className;
  public final ElementMatcher<? super MethodDescription> method;
  public final Class<?> advice;

  /** Whether some supported version of the class lacks the method. */
  public final boolean optionalMethod;

  /** Whether the class lies in a module of the JDK that a runtime may be built without. */
  public final boolean optionalClass;

  public Advised(
      String className, ElementMatcher<? super MethodDescription> method, Class<?> advice) {
    this(className, method, advice, false, false);
  }

  /** For a method without parameters. */
  public Advised(String className, String method, Class<?> advice) {
    this(className, named(method).and(takesNoArguments()), advice);
  }

  private Advised(
      String className,
      ElementMatcher<? super MethodDescription> method,
      Class<?> advice,
      boolean optionalMethod,
      boolean optionalClass) {
    this.className = className;
    this.method = method;
    this.advice = advice;
    this.optionalMethod = optionalMethod;
    this.optionalClass = optionalClass;
  }

  public Advised ifMethodPresent() {
    return new Advised(className, method, advice, true, optionalClass);
  }

  public Advised ifClassPresent() {
    return new Advised(className, method, advice, optionalMethod, true);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Advised)) {
      return false;
    }
    Advised that = (Advised) other;
    return className.equals(that.className)
        && advice.equals(that.advice)
        && method.equals(that.method);
  }

  @Override
  public int hashCode() {
    return Objects.hash(className, advice, method);
  }
}
