package dev.sitegate.spring.shop;

import dev.sitegate.spring.SiteFeature;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@SiteFeature("sales")
public class SalesController {
  @GetMapping("/sales")
  String sales() {
    return "sales";
  }

  @SiteFeature("tax")
  @GetMapping("/sales/tax")
  String tax() {
    return "tax";
  }

  @SiteFeature("misspelt")
  @GetMapping("/sales/other")
  String other() {
    return "other";
  }

  @SiteFeature("blog:comments")
  @GetMapping("/sales/comments")
  String comments() {
    return "comments";
  }

  @GetMapping("/archive/**")
  String archive() {
    return "archive";
  }
}
