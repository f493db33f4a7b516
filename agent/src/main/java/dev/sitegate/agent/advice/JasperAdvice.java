package dev.sitegate.agent.advice;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sitegate.agent.hook.Hooks;
import java.util.stream.Stream;
import net.bytebuddy.asm.Advice;

/**
 * Advice that tells when Jasper is about to compile a JSP, and when it has. Jasper makes a compiler
 * for each page as that is first asked for, and runs it unless the page has a current class.
 */
final class JasperAdvice {
  private static final String COMPILER = "org.apache.jasper.compiler.Compiler";

  private JasperAdvice() {}

  static Stream<Advised> all() {
    return Stream.of(
        new Advised(COMPILER, named("init"), Wanted.class),
        new Advised(COMPILER, named("compile").and(takesArguments(2)), Compiled.class));
  }

  static final class Wanted {
    @Advice.OnMethodExit
    static void exit(@Advice.FieldValue("ctxt") Object page) {
      Hooks.pageWanted(page);
    }
  }

  static final class Compiled {
    @Advice.OnMethodExit
    static void exit(@Advice.FieldValue("ctxt") Object page) {
      Hooks.pageCompiled(page);
    }
  }
}
