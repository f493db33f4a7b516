package dev.sitegate.demo.struts;

import java.util.Objects;
import org.apache.struts2.ActionContext;
import org.apache.struts2.ActionSupport;
import org.apache.struts2.interceptor.parameter.StrutsParameter;

/** Keeps notes in the session. */
public class NotesAction extends ActionSupport {
  private static final long serialVersionUID = 1L;

  private String note = "";

  public String getNote() {
    return note;
  }

  @StrutsParameter
  public void setNote(String note) {
    this.note = note;
  }

  public String getNotes() {
    return Objects.toString(ActionContext.getContext().getSession().get("notes"), "");
  }

  public String add() {
    ActionContext.getContext().getSession().put("notes", getNotes() + note);
    return SUCCESS;
  }
}
