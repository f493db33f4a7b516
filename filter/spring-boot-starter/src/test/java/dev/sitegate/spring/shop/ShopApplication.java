package dev.sitegate.spring.shop;

import dev.sitegate.model.Status;
import dev.sitegate.settings.Feature;
import dev.sitegate.settings.Rule;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;

/** The tests' application. Its error page needs a login, as it does by Boot's default. */
@SpringBootApplication
@EnableAsync
public class ShopApplication {
  public static final Setting<Integer> PAGE_SIZE =
      Setting.integer("shop.general.page_size").defaultValue(20).rule(Rule.range(1, 200)).build();

  @Bean
  public static Schema shop() {
    return Schema.of("shop")
        .section(
            "general",
            "General",
            PAGE_SIZE,
            Setting.string("shop.general.token").secret().build(),
            Setting.string("shop.general.link").build())
        .feature(Feature.of("sales", Status.CURTAINED))
        .feature(Feature.of("tax", Status.DISABLED))
        .feature(Feature.of("archive", Status.DISABLED).paths("/archive/**"))
        .build();
  }

  @Bean
  @ConditionalOnWebApplication
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(
            paths ->
                paths
                    .requestMatchers("/account", "/order", "/error")
                    .authenticated()
                    .anyRequest()
                    .permitAll())
        .formLogin(Customizer.withDefaults())
        .build();
  }

  @Bean
  UserDetailsService users() {
    return name -> User.withUsername(name).password("{noop}secret").roles("USER").build();
  }
}
