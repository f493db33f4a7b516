package dev.sitegate.spring.shop;

import dev.sitegate.SiteApp;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.slf4j.MDC;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
public class ShopController {
  private final SiteApp injected;

  ShopController(SiteApp injected) {
    this.injected = injected;
  }

  @GetMapping("/size")
  @ResponseBody
  String size(SiteApp site) {
    return site.siteId()
        + " "
        + site.get(ShopApplication.PAGE_SIZE)
        + " "
        + injected.get(ShopApplication.PAGE_SIZE);
  }

  @GetMapping("/free-for-all")
  @ResponseBody
  String anybody(Optional<SiteApp> site) {
    return site.map(SiteApp::siteId).orElse("nobody");
  }

  @GetMapping("/later")
  @ResponseBody
  Callable<String> later() {
    return () -> injected.siteId() + " " + MDC.get("site");
  }

  /** Below the path of an endpoint, once Actuator's are at the root. */
  @GetMapping("/info/prices")
  @ResponseBody
  String prices() {
    return "prices";
  }

  @GetMapping("/log")
  @ResponseBody
  String log() {
    return MDC.get("site") + " " + MDC.get("app");
  }

  @GetMapping("/visits")
  @ResponseBody
  String visits(SiteApp site, HttpSession session) {
    int visits = session.getAttribute("visits") instanceof Integer before ? before + 1 : 1;
    session.setAttribute("visits", visits);
    return site.siteId() + " " + visits;
  }

  @GetMapping("/account")
  @ResponseBody
  String account(Principal user) {
    return user.getName();
  }

  @PostMapping("/order")
  String order() {
    return "redirect:/account";
  }

  @GetMapping("/view/{engine}/{name}")
  String view(@PathVariable("engine") String engine, @PathVariable("name") String name) {
    return engine + "/" + name;
  }
}
