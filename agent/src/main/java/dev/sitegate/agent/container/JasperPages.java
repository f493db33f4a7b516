package dev.sitegate.agent.container;

import dev.sitegate.agent.Callers;
import dev.sitegate.agent.Webapp;
import dev.sitegate.agent.hook.PageListener;
import dev.sitegate.agent.mount.MountedContext;
import dev.sitegate.agent.war.CompiledPages;
import dev.sitegate.log.Log;
import dev.sitegate.text.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;

/** Shares the pages that Jasper compiles among the sites of one WAR. */
public final class JasperPages implements PageListener {
  private final Callers callers;

  public JasperPages(Callers callers) {
    this.callers = callers;
  }

  @Override
  public void wanted(Object compilation) {
    Callers.runUnhooked(() -> share(compilation, false));
  }

  @Override
  public void compiled(Object compilation) {
    Callers.runUnhooked(() -> share(compilation, true));
  }

  private void share(Object compilation, boolean compiled) {
    Webapp webapp = callers.ofThread(false);
    MountedContext mounted = webapp == null ? null : webapp.mounted();
    CompiledPages pages = mounted == null || mounted.isShared() ? null : mounted.files().pages();
    ContainerObject jsp = new ContainerObject(compilation);
    if (pages == null || jsp.text("isTagFile").equals("true")) {
      return;
    }
    CompiledPages.Page page =
        new CompiledPages.Page(
            jsp.text("getJspFile"),
            jsp.text("getServletPackageName") + "." + jsp.text("getServletClassName"),
            ((File) jsp.get("getOptions").get("getScratchDir").raw()).toPath(),
            jsp.get("getServletContext").text("getServerInfo") + " " + Runtime.version());
    try {
      if (compiled) {
        pages.offer(page);
      } else {
        pages.fetch(page);
      }
    } catch (IOException | InvalidPathException e) {
      Log.info("A compiled page cannot be shared, so each site compiles its own: " + Text.cause(e));
    }
  }
}
