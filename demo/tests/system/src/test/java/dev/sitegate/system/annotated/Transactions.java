package dev.sitegate.system.annotated;

import jakarta.annotation.Resource;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.transaction.UserTransaction;
import java.sql.Connection;
import java.sql.PreparedStatement;
import javax.sql.DataSource;

/** Writes its query as a note in the container's transaction, and commits only the note "kept". */
@WebServlet("/transactions")
@SuppressWarnings("serial")
public class Transactions extends HttpServlet {
  @Resource(lookup = "java:jboss/datasources/ExampleDS")
  private DataSource database;

  @Resource private UserTransaction transaction;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws ServletException {
    try {
      transaction.begin();
      try (Connection connection = database.getConnection();
          PreparedStatement insert = connection.prepareStatement("insert into note values (?)")) {
        insert.setString(1, request.getQueryString());
        insert.execute();
      }
      if (request.getQueryString().equals("kept")) {
        transaction.commit();
      } else {
        transaction.rollback();
      }
    } catch (Exception e) {
      throw new ServletException(e);
    }
  }
}
