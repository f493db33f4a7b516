package dev.sitegate.demo.board;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.support.SpringBootServletInitializer;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.web.SecurityFilterChain;

/** Runs as an executable jar, or as a WAR. */
@SpringBootApplication
public class BoardApplication extends SpringBootServletInitializer {
  public static void main(String[] arguments) {
    SpringApplication.run(BoardApplication.class, arguments);
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(
            paths ->
                paths
                    .requestMatchers("/", "/*.css", "/error", "/actuator/health")
                    .permitAll()
                    .anyRequest()
                    .authenticated())
        .formLogin(login -> login.loginPage("/login").permitAll())
        .logout(logout -> logout.logoutSuccessUrl("/"))
        .build();
  }

  @Bean
  UserDetailsService members(JdbcClient database) {
    return name ->
        database
            .sql("select password from member where name = ?")
            .param(name)
            .query(String.class)
            .optional()
            .map(password -> User.withUsername(name).password(password).roles("MEMBER").build())
            .orElseThrow(() -> new UsernameNotFoundException("There is no such member"));
  }
}
