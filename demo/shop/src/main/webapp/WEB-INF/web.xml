<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0" metadata-complete="true">
  <!-- The store comes from outside: demo/run names its properties file in sitegate.config. -->
  <filter>
    <filter-name>sitegate</filter-name>
    <filter-class>dev.sitegate.servlet.SiteGateFilter</filter-class>
    <async-supported>true</async-supported>
    <init-param>
      <!-- The shop declares itself by its schema. The blog has no settings. -->
      <param-name>sitegate.apps</param-name>
      <param-value>blog</param-value>
    </init-param>
    <init-param>
      <!-- /acme/shop/ is served by /shop/. -->
      <param-name>sitegate.mount</param-name>
      <param-value>forward</param-value>
    </init-param>
    <init-param>
      <param-name>sitegate.base-template</param-name>
      <param-value>/WEB-INF/layout.jsp</param-value>
    </init-param>
  </filter>
  <filter>
    <filter-name>sitegate-templates</filter-name>
    <filter-class>dev.sitegate.servlet.SiteTemplateFilter</filter-class>
    <async-supported>true</async-supported>
  </filter>

  <filter-mapping>
    <filter-name>sitegate</filter-name>
    <url-pattern>/*</url-pattern>
    <dispatcher>REQUEST</dispatcher>
    <dispatcher>FORWARD</dispatcher>
    <dispatcher>INCLUDE</dispatcher>
    <dispatcher>ERROR</dispatcher>
    <dispatcher>ASYNC</dispatcher>
  </filter-mapping>
  <filter-mapping>
    <filter-name>sitegate-templates</filter-name>
    <url-pattern>/*</url-pattern>
    <dispatcher>REQUEST</dispatcher>
    <dispatcher>FORWARD</dispatcher>
    <dispatcher>INCLUDE</dispatcher>
    <dispatcher>ERROR</dispatcher>
    <dispatcher>ASYNC</dispatcher>
  </filter-mapping>

  <listener>
    <listener-class>dev.sitegate.demo.shop.ShopStartup</listener-class>
  </listener>

  <error-page>
    <error-code>404</error-code>
    <location>/WEB-INF/not-found.jsp</location>
  </error-page>

  <jsp-config>
    <jsp-property-group>
      <url-pattern>*.jsp</url-pattern>
      <page-encoding>UTF-8</page-encoding>
      <trim-directive-whitespaces>true</trim-directive-whitespaces>
    </jsp-property-group>
  </jsp-config>
</web-app>
