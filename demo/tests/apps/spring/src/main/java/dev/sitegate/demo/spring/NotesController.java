package dev.sitegate.demo.spring;

import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.Objects;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

/** Keeps notes in the session. */
@Controller
public class NotesController {
  @GetMapping("/")
  public String notes() {
    return "notes";
  }

  @PostMapping("/notes")
  public String add(@RequestParam("note") String note, HttpSession session) {
    session.setAttribute("notes", Objects.toString(session.getAttribute("notes"), "") + note);
    return "redirect:/";
  }

  @GetMapping(path = "/account", produces = "text/plain")
  @ResponseBody
  public String account(Principal user) {
    return "Signed in as " + user.getName();
  }
}
