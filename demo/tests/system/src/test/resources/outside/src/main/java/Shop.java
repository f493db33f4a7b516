import dev.sitegate.SiteApp;
import dev.sitegate.Sitegate;
import dev.sitegate.settings.Setting;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

@WebServlet("/")
public class Shop extends HttpServlet {
  private static final Setting<Integer> PAGE_SIZE =
      Setting.integer("shop.general.page_size").build();

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    SiteApp shop = Sitegate.of(request);
    int pageSize = shop.get(PAGE_SIZE);
    response.getWriter().print(shop.siteId() + " shows " + pageSize);
  }
}
