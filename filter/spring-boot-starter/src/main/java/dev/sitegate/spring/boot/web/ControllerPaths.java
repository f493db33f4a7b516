package dev.sitegate.spring.boot.web;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Reports the controllers' top folders, which the admin offers as the paths of a feature. */
public final class ControllerPaths implements ApplicationListener<ContextRefreshedEvent> {
  private static final int DEPTH = 2;

  private final GateFilter gate;

  public ControllerPaths(GateFilter gate) {
    this.gate = gate;
  }

  /** Two levels, since under a site mount the first is the app's own folder. */
  @Override
  public void onApplicationEvent(ContextRefreshedEvent event) {
    Set<String> folders = new TreeSet<>();
    String servlet =
        event
            .getApplicationContext()
            .getEnvironment()
            .getProperty("spring.mvc.servlet.path", "")
            .replaceFirst("/+$", "");
    event
        .getApplicationContext()
        .getBeansOfType(RequestMappingHandlerMapping.class)
        .values()
        .stream()
        .flatMap(mapping -> mapping.getHandlerMethods().keySet().stream())
        .flatMap(info -> info.getPatternValues().stream())
        .forEach(
            pattern -> {
              StringBuilder folder = new StringBuilder(servlet);
              Arrays.stream(pattern.split("/"))
                  .skip(1)
                  .limit(DEPTH)
                  .takeWhile(segment -> segment.matches("[^{*?]+"))
                  .forEach(segment -> folders.add(folder.append('/').append(segment) + "/*"));
            });
    if (!folders.isEmpty()) {
      gate.offerPaths(List.copyOf(folders));
    }
  }
}
