<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="5.0">
  <filter>
    <filter-name>sitegate</filter-name>
    <filter-class>dev.sitegate.servlet.SiteGateFilter</filter-class>
    <init-param>
      <param-name>sitegate.store</param-name>
      <param-value>static</param-value>
    </init-param>
  </filter>
  <filter-mapping>
    <filter-name>sitegate</filter-name>
    <url-pattern>/*</url-pattern>
  </filter-mapping>
</web-app>
