package dev.sitegate.system.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import dev.sitegate.spring.view.SiteFreeMarker;
import dev.sitegate.spring.view.SiteResources;
import dev.sitegate.spring.view.SiteThymeleaf;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.WebappFolder;
import freemarker.template.Configuration;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.servlet.view.freemarker.FreeMarkerConfigurer;
import org.springframework.web.servlet.view.freemarker.FreeMarkerViewResolver;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.spring6.templateresolver.SpringResourceTemplateResolver;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;

/** The starter's resolvers in a plain Spring webapp, set up as the manual shows. */
class WithoutBootIT {
  @Controller
  @EnableWebMvc
  public static class Shop {
    @Bean
    public ThymeleafViewResolver thymeleaf(ApplicationContext spring) {
      SpringResourceTemplateResolver templates = new SpringResourceTemplateResolver();
      templates.setApplicationContext(spring);
      templates.setPrefix("/WEB-INF/thyme/");
      templates.setSuffix(".html");
      SpringTemplateEngine engine = new SpringTemplateEngine();
      engine.setTemplateResolver(templates);
      SiteThymeleaf.configure(
          engine, templates, new SiteResources(spring, "/WEB-INF/sites/{site}/WEB-INF/thyme/"));
      ThymeleafViewResolver views = new ThymeleafViewResolver();
      views.setTemplateEngine(engine);
      return views;
    }

    @Bean
    public FreeMarkerConfigurer freeMarker(ApplicationContext spring) {
      FreeMarkerConfigurer configurer =
          new FreeMarkerConfigurer() {
            @Override
            protected void postProcessConfiguration(Configuration engine) {
              SiteFreeMarker.configure(
                  engine, new SiteResources(spring, "/WEB-INF/sites/{site}/WEB-INF/ftl/"));
            }
          };
      configurer.setTemplateLoaderPath("/WEB-INF/ftl/");
      return configurer;
    }

    @GetMapping("/{site}/shop/thyme")
    public String thyme() {
      return "home";
    }

    @GetMapping("/{site}/shop/ftl")
    public View ftl(HttpServletRequest request) throws Exception {
      FreeMarkerViewResolver views = new FreeMarkerViewResolver("", ".ftl");
      views.setApplicationContext(RequestContextUtils.findWebApplicationContext(request));
      return views.resolveViewName("home", Locale.ROOT);
    }
  }

  @Test
  void eachSiteGetsItsOwnPagesAndFragmentsHoweverOftenTheyAreCached() throws Exception {
    try (Rig rig = Rig.withSamples()) {
      rig.setStatus("initech", "shop", Status.ENABLED);
      Path webapp = new WebappFolder(rig.folder.resolve("app"), false).gated(rig.keys).build();
      rig.write(
          "app/WEB-INF/thyme/home.html",
          "base [[${sitegate.raw.site.name}]] <th:block th:insert=\"~{part}\"/>");
      rig.write(
          "app/WEB-INF/sites/acme/WEB-INF/thyme/home.html",
          "own <th:block th:insert=\"~{part}\"/>");
      rig.write("app/WEB-INF/ftl/home.ftl", "base ${sitegate.site.name} <#include 'part.ftl'>");
      rig.write("app/WEB-INF/sites/acme/WEB-INF/ftl/home.ftl", "own <#include 'part.ftl'>");
      for (String part : List.of("thyme/part.html", "ftl/part.ftl")) {
        rig.write("app/WEB-INF/" + part, "base part");
        rig.write("app/WEB-INF/sites/globex/WEB-INF/" + part, "own part");
      }
      AnnotationConfigWebApplicationContext spring = new AnnotationConfigWebApplicationContext();
      spring.register(Shop.class);
      Embedded server = new Embedded(rig);
      server.deploy(
          "",
          webapp,
          context ->
              context.addServletContainerInitializer(
                  (types, servlets) ->
                      servlets.addServlet("spring", new DispatcherServlet(spring)).addMapping("/"),
                  null));

      for (String engine : List.of("thyme", "ftl", "thyme", "ftl")) {
        assertThat(
                Stream.of("acme", "globex", "initech")
                    .map(site -> server.http().get("/" + site + "/shop/" + engine).body()))
            .containsExactly("own base part", "base Globex own part", "base Initech base part");
      }
      assertThat(server.http().get("/acme/shop/logo.txt").body()).startsWith("acme logo");
    }
  }
}
