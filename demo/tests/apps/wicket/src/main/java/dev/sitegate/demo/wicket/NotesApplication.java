package dev.sitegate.demo.wicket;

import org.apache.wicket.Page;
import org.apache.wicket.protocol.http.WebApplication;

/** Has one page. */
public class NotesApplication extends WebApplication {
  @Override
  public Class<? extends Page> getHomePage() {
    return NotesPage.class;
  }
}
