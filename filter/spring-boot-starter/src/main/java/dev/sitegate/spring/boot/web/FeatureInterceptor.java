package dev.sitegate.spring.boot.web;

import dev.sitegate.spring.SiteFeature;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Keeps a request from a controller whose {@link SiteFeature} is closed. */
public final class FeatureInterceptor implements HandlerInterceptor {
  private final GateFilter gate;

  /** By the controller's class and method. Looking annotations up takes microseconds. */
  private final Map<Handler, List<String>> features = new ConcurrentHashMap<>();

  private record Handler(Class<?> type, Method method) {
    List<String> features() {
      return Stream.<AnnotatedElement>of(type, method)
          .map(element -> AnnotatedElementUtils.findMergedAnnotation(element, SiteFeature.class))
          .filter(Objects::nonNull)
          .map(SiteFeature::value)
          .distinct()
          .toList();
    }
  }

  public FeatureInterceptor(GateFilter gate) {
    this.gate = gate;
  }

  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException {
    if (handler instanceof HandlerMethod method) {
      for (String feature :
          features.computeIfAbsent(
              new Handler(method.getBeanType(), method.getMethod()), Handler::features)) {
        if (gate.closesFeature(feature, request, response)) {
          return false;
        }
      }
    }
    return true;
  }
}
