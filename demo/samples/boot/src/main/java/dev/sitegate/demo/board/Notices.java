package dev.sitegate.demo.board;

import java.security.Principal;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Anybody reads the notices, and members post them. */
@Controller
class Notices {
  public record Notice(String author, String text) {}

  private final JdbcClient database;

  Notices(JdbcClient database) {
    this.database = database;
  }

  @GetMapping("/")
  String list(Model model) {
    model.addAttribute(
        "notices",
        database
            .sql("select author, text from notice order by id desc")
            .query((row, number) -> new Notice(row.getString(1), row.getString(2)))
            .list());
    return "notices";
  }

  @GetMapping("/login")
  String login() {
    return "login";
  }

  @GetMapping("/new")
  String form() {
    return "new";
  }

  @PostMapping("/new")
  String post(Principal member, @RequestParam("text") String text) {
    database
        .sql("insert into notice (author, text) values (?, ?)")
        .params(member.getName(), text)
        .update();
    return "redirect:/";
  }
}
