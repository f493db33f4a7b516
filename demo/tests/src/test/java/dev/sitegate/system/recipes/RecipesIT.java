package dev.sitegate.system.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Rig;
import dev.sitegate.model.Status;
import dev.sitegate.system.rig.Built;
import dev.sitegate.system.rig.Embedded;
import dev.sitegate.system.rig.WebappFolder;
import freemarker.template.TemplateException;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;

class RecipesIT {
  @Controller
  @EnableWebMvc
  public static class Shop {
    private SiteFreeMarker freeMarker;

    @Bean
    public ThymeleafViewResolver views(ApplicationContext spring, ServletContext context) {
      SiteTemplateResolver templates = new SiteTemplateResolver();
      templates.setApplicationContext(spring);
      templates.setPrefix("/WEB-INF/thyme/");
      templates.setSuffix(".html");
      SpringTemplateEngine engine = new SpringTemplateEngine();
      engine.setTemplateResolver(templates);
      engine.setCacheManager(new SiteTemplateCaches());
      ThymeleafViewResolver views = new ThymeleafViewResolver();
      views.setTemplateEngine(engine);
      freeMarker = new SiteFreeMarker(context);
      return views;
    }

    @GetMapping("/{site}/shop/thyme")
    public String thymeleaf() {
      return "home";
    }

    @GetMapping("/{site}/shop/ftl")
    public void freeMarker(HttpServletRequest request, HttpServletResponse response)
        throws IOException, TemplateException {
      freeMarker
          .template("home.ftl")
          .process(Map.of("sitegate", request.getAttribute("sitegate")), response.getWriter());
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

  @ParameterizedTest
  @ValueSource(strings = {"SiteTemplateResolver", "SiteTemplateCaches", "SiteFreeMarker"})
  void theDocsShowTheCodeThatIsTested(String name) throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/dev/sitegate/system/recipes", name + ".java"));

    assertThat(Built.ROOT.resolve("docs/templates.md"))
        .content()
        .contains(source.substring(source.indexOf("/**")));
  }
}
