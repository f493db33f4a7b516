package dev.sitegate.demo.shop;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Keeps a cart in the HTTP session, as any servlet would. It knows nothing of sites. */
public final class CartServlet extends HttpServlet {
  private static final long serialVersionUID = 1L;

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    request.getRequestDispatcher("/WEB-INF/cart.jsp").forward(request, response);
  }

  @Override
  protected void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String name = request.getParameter("product");
    if (Product.ALL.stream().noneMatch(product -> product.name().equals(name))) {
      response.sendError(HttpServletResponse.SC_BAD_REQUEST, "The shop has no such product");
      return;
    }
    HttpSession session = request.getSession();
    Map<String, Integer> cart = new TreeMap<>();
    if (session.getAttribute("cart") instanceof Map<?, ?> before) {
      before.forEach((product, count) -> cart.put((String) product, (Integer) count));
    }
    cart.merge(name, 1, Integer::sum);
    session.setAttribute("cart", Collections.unmodifiableMap(cart));
    response.sendRedirect(request.getContextPath() + "/cart");
  }
}
