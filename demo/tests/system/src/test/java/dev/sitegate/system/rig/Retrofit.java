package dev.sitegate.system.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;

/** Adds Sitegate to an unpacked webapp as the manual says: the jar, and two filters in web.xml. */
public final class Retrofit {
  private Retrofit() {}

  public static Path addTo(Path webapp, boolean javax, Map<String, String> config)
      throws IOException {
    Path jar = Built.dropIn(javax);
    Files.copy(
        jar, Files.createDirectories(webapp.resolve("WEB-INF/lib")).resolve(jar.getFileName()));
    Path file = webapp.resolve("WEB-INF/web.xml");
    String xml =
        Files.exists(file)
            ? Files.readString(file)
            : "<web-app xmlns='https://jakarta.ee/xml/ns/jakartaee' version='5.0'></web-app>";
    String gate =
        WebappFolder.filterXml(
            "sitegate",
            "dev.sitegate.servlet.SiteGateFilter",
            config,
            "/*",
            WebappFolder.ALL_DISPATCHERS);
    String templates =
        WebappFolder.filterXml(
            "sitegate-templates",
            "dev.sitegate.servlet.SiteTemplateFilter",
            Map.of(),
            "*",
            WebappFolder.ALL_DISPATCHERS);
    Files.writeString(
        file,
        xml.replaceFirst("<web-app[^>]*>", "$0" + Matcher.quoteReplacement(gate))
            .replace("</web-app>", templates + "</web-app>"));
    return webapp;
  }
}
