package dev.sitegate.demo.board;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Lists the notices as text. */
@SpringBootApplication
@RestController
public class PlainBoard {
  private final JdbcTemplate database;

  PlainBoard(JdbcTemplate database) {
    this.database = database;
  }

  public static void main(String[] arguments) {
    SpringApplication.run(PlainBoard.class, arguments);
  }

  @GetMapping("/")
  String list() {
    return String.join("\n", database.queryForList("select text from notice", String.class));
  }
}
