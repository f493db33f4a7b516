package dev.sitegate.agent.weave;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.agent.hook.Hooks;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the hooks and their listeners to what the boot loader can define. */
class BootstrapHooksTest {
  static Stream<Class<?>> bootClasses() {
    return Stream.concat(
        Stream.of(Hooks.class),
        Stream.of(Hooks.class.getDeclaredFields())
            .<Class<?>>map(Field::getType)
            .filter(type -> type.getPackage().equals(Hooks.class.getPackage())));
  }

  @ParameterizedTest
  @MethodSource("bootClasses")
  void whatGoesIntoJavaLangNamesNoClassThatItCannotSeeThere(Class<?> type) throws IOException {
    byte[] bytes =
        ClassRenamer.read(
            type.getName().replace('.', '/'), BootstrapHooks.PACKAGE, BootstrapHooks::rename);

    assertThat(new String(bytes, ISO_8859_1))
        .contains("java/lang/Sitegate" + type.getSimpleName())
        .doesNotContain("dev/sitegate", "javax/", "java/sql/", "LambdaMetafactory");
    assertThat(type.getInterfaces()).isEmpty();
    assertThat(type.getDeclaredClasses()).isEmpty();
  }
}
