package dev.sitegate.servlet.http;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoStoreResponseTest {
  private final List<String> passedOn = new ArrayList<>();
  private final HttpServletResponse response =
      NoStoreResponse.around(
          (HttpServletResponse)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {HttpServletResponse.class},
                  (proxy, method, arguments) ->
                      passedOn.add(
                          method.getName() + (arguments == null ? "" : " " + arguments[0]))));

  @Test
  void noWayOfSettingAHeaderLetsACacheKeepTheAnswerAndAResetMarksItAgain() {
    passedOn.clear();
    for (String name : List.of("expires", "CDN-Cache-Control", "Age")) {
      response.addHeader(name, "1");
      response.setDateHeader(name, 1);
      response.addDateHeader(name, 1);
      response.addIntHeader(name, 1);
    }
    response.reset();

    assertThat(passedOn)
        .containsExactly(
            "addHeader Age",
            "setDateHeader Age",
            "addDateHeader Age",
            "addIntHeader Age",
            "reset",
            "setHeader Cache-Control");
  }
}
