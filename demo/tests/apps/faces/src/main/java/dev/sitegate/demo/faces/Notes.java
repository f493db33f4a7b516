package dev.sitegate.demo.faces;

import jakarta.enterprise.context.SessionScoped;
import jakarta.inject.Named;
import java.io.Serializable;

/** Keeps notes in the session. */
@Named
@SessionScoped
public class Notes implements Serializable {
  private static final long serialVersionUID = 1L;

  private String all = "";
  private String note = "";

  public String getAll() {
    return all;
  }

  public String getNote() {
    return note;
  }

  public void setNote(String note) {
    this.note = note;
  }

  public String add() {
    all += note;
    note = "";
    return "notes?faces-redirect=true";
  }
}
