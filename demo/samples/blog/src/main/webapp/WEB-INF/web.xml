<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0" metadata-complete="true">
  <filter>
    <filter-name>sitegate</filter-name>
    <filter-class>dev.sitegate.servlet.SiteGateFilter</filter-class>
    <async-supported>true</async-supported>
    <init-param>
      <!-- Deployed at /blog, it serves /blog/acme/ from its own /. -->
      <param-name>sitegate.routes</param-name>
      <param-value>{context}/{site}/**=blog</param-value>
    </init-param>
    <init-param>
      <param-name>sitegate.mount</param-name>
      <param-value>app</param-value>
    </init-param>
  </filter>
  <filter-mapping>
    <filter-name>sitegate</filter-name>
    <url-pattern>/*</url-pattern>
  </filter-mapping>
</web-app>
