package dev.sitegate.system.annotated;

import jakarta.annotation.Resource;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;

/** A servlet that takes all that it needs by {@code @Resource}, once, as the container starts. */
@WebServlet(value = "/resources", loadOnStartup = 1)
@SuppressWarnings("serial")
public class Resources extends HttpServlet {
  @Resource(name = "legacy/size")
  private int declared;

  @Resource(name = "legacy/motto")
  private String undeclared = "the field's own";

  @Resource(name = "legacy/other")
  private String unbound = "the field's own";

  private DataSource database;

  @Resource(lookup = "java:jboss/datasources/ExampleDS")
  public void setDatabase(DataSource database) {
    this.database = database;
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    try (Connection connection = database.getConnection()) {
      response.getWriter().print(List.of(declared, undeclared, unbound, connection.getCatalog()));
    } catch (SQLException e) {
      response.getWriter().print(e.getMessage());
    }
  }
}
