package dev.sitegate.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.asyncDispatch;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.redirectedUrl;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.sitegate.SiteApp;
import dev.sitegate.Sitegate;
import dev.sitegate.model.Status;
import dev.sitegate.spring.test.WithSite;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.test.web.servlet.MockMvc;

/** The configured store is a database that is not there. */
@WebMvcTest
@WithSite(value = "acme", name = "Acme", values = "general.page_size=7")
class WithSiteTest {
  @Autowired MockMvc mvc;
  @Autowired SiteApp site;

  @Test
  void theSiteIsBoundAndAnswersWithOrWithoutItsPrefix() throws Exception {
    assertThat(site.siteName()).isEqualTo("Acme");
    mvc.perform(get("/size")).andExpect(content().string("acme 7 7"));
    mvc.perform(get("/acme/shop/size")).andExpect(content().string("acme 7 7"));
    mvc.perform(get("/globex/shop/size")).andExpect(status().isNotFound());
    mvc.perform(get("/acme/shop")).andExpect(redirectedUrl("/acme/shop/"));
  }

  @Test
  void securityRedirectsAndTemplatesWorkAsOnAServer() throws Exception {
    mvc.perform(post("/acme/shop/order").with(user("first")).with(csrf()))
        .andExpect(redirectedUrl("/acme/shop/account"));
    mvc.perform(post("/order").with(user("first")).with(csrf()))
        .andExpect(redirectedUrl("/account"));
    mvc.perform(get("/view/thyme/home")).andExpect(content().string("own base part"));
    mvc.perform(get("/acme/shop/logo.txt")).andExpect(content().string("acme logo"));
    mvc.perform(asyncDispatch(mvc.perform(get("/acme/shop/later")).andReturn()))
        .andExpect(content().string("acme acme"));
  }

  @Test
  @WithSite(value = "hooli", status = Status.CURTAINED, message = "Later")
  @WithSite(
      value = "globex",
      values = {"shop.general.page_size=9", "general.token=a=b"})
  @WithSite(value = "umbrella", status = Status.DISABLED)
  void aMethodsOwnSitesReplaceThoseOfItsClass() throws Exception {
    assertThat(
            mvc.perform(get("/size"))
                .andExpect(status().isServiceUnavailable())
                .andReturn()
                .getResponse()
                .getContentAsString())
        .endsWith("Own curtain: Later");
    mvc.perform(get("/globex/shop/size")).andExpect(content().string("globex 9 9"));
    mvc.perform(get("/umbrella/shop/size")).andExpect(status().isNotFound());
    mvc.perform(get("/acme/shop/size")).andExpect(status().isNotFound());
    assertThat(Sitegate.of("globex", "shop").get("general.token")).isEqualTo("a=b");
  }

  @Test
  @WithSite("acme")
  @WithSite("globex")
  void aSessionStaysWithItsSite() throws Exception {
    MockHttpSession session = new MockHttpSession();
    mvc.perform(
        post("/acme/shop/login")
            .session(session)
            .with(csrf())
            .param("username", "first")
            .param("password", "secret"));

    mvc.perform(get("/acme/shop/account").session(session)).andExpect(content().string("first"));
    mvc.perform(get("/globex/shop/account").session(session)).andExpect(status().isFound());
  }

  @RepeatedTest(2)
  void whatATestWritesIsGoneInTheNext() throws Exception {
    mvc.perform(get("/size")).andExpect(content().string("acme 7 7"));
    site.set(ShopApplication.PAGE_SIZE, 8);
    mvc.perform(get("/size")).andExpect(content().string("acme 8 8"));
  }

  @Test
  @WithSite(value = "acme", features = "sales")
  @WithSite(
      value = "globex",
      features = {"shop:sales=disabled", "tax"})
  @WithSite(
      value = "initech",
      features = {"sales", "tax=enabled"})
  @WithSite("umbrella")
  void aControllerNeedsItsClassesFeatureAndItsOwn() throws Exception {
    assertThat(site.isEnabled("sales")).isTrue();
    mvc.perform(get("/sales")).andExpect(content().string("sales"));
    mvc.perform(get("/sales/tax")).andExpect(status().isNotFound());
    mvc.perform(get("/sales/other")).andExpect(status().isNotFound());
    mvc.perform(get("/globex/shop/sales/tax")).andExpect(status().isNotFound());
    mvc.perform(get("/initech/shop/sales/tax")).andExpect(content().string("tax"));
    mvc.perform(get("/umbrella/shop/sales")).andExpect(status().isServiceUnavailable());
  }
}
