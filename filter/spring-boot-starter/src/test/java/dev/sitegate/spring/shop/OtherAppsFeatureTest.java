package dev.sitegate.spring.shop;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.sitegate.spring.test.WithSite;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest(properties = "sitegate.apps=blog")
class OtherAppsFeatureTest {
  @Test
  @WithSite(
      value = "acme",
      app = "shop",
      features = {"sales", "blog:comments"})
  @WithSite(
      value = "globex",
      features = {"shop:sales", "blog:comments"})
  void itNeedsThatAppToBeOpenToo(@Autowired MockMvc mvc) throws Exception {
    mvc.perform(get("/acme/shop/sales/comments")).andExpect(status().isNotFound());
    mvc.perform(get("/globex/shop/sales/comments")).andExpect(status().isOk());
  }
}
