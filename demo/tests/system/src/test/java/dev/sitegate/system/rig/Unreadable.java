package dev.sitegate.system.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.catalina.core.StandardContext;

/** A web.xml that Tomcat can read and Sitegate cannot: a part of it lies outside the webapp. */
public final class Unreadable {
  private Unreadable() {}

  public static Path webXml(Path webapp) throws IOException {
    Path part = Files.writeString(webapp.resolveSibling("part.xml"), "<!-- kept elsewhere -->");
    Path xml = webapp.resolve("WEB-INF/web.xml");
    Files.writeString(
        xml,
        "<!DOCTYPE web-app [<!ENTITY part SYSTEM '"
            + part.toUri()
            + "'>]>"
            + Files.readString(xml).replace("</web-app>", "&part;</web-app>"));
    return webapp;
  }

  public static void allow(StandardContext context) {
    context.setXmlBlockExternal(false);
  }
}
