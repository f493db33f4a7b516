package dev.sitegate.demo.wicket;

import java.util.Objects;
import org.apache.wicket.markup.html.WebPage;
import org.apache.wicket.markup.html.basic.Label;
import org.apache.wicket.markup.html.form.Form;
import org.apache.wicket.markup.html.form.TextField;
import org.apache.wicket.model.Model;

/** Keeps notes in the session. */
public class NotesPage extends WebPage {
  private static final long serialVersionUID = 1L;

  public NotesPage() {
    Model<String> note = Model.of("");
    add(new Label("notes", () -> "[" + notes() + "]"));
    Form<Void> form =
        new Form<>("form") {
          private static final long serialVersionUID = 1L;

          @Override
          protected void onSubmit() {
            getSession().setAttribute("notes", notes() + note.getObject());
          }
        };
    add(form.add(new TextField<>("note", note)));
  }

  private String notes() {
    return Objects.toString(getSession().getAttribute("notes"), "");
  }
}
