<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0" metadata-complete="true">
  <!-- The store comes from outside: demo/run names its properties file in sitegate.config. -->
  <filter>
    <filter-name>sitegate</filter-name>
    <filter-class>dev.sitegate.servlet.SiteGateFilter</filter-class>
    <async-supported>true</async-supported>
    <init-param>
      <!-- /acme/shop/cart is the application's /cart. The shop declares its name by its schema. -->
      <param-name>sitegate.mount</param-name>
      <param-value>app</param-value>
    </init-param>
    <init-param>
      <!-- The 404 page has no site, and needs its styles too. -->
      <param-name>sitegate.exempt</param-name>
      <param-value>/static/*.css</param-value>
    </init-param>
    <init-param>
      <!-- Tomcat's maxThreads. A shop that hangs cannot take them all. -->
      <param-name>sitegate.fair-share.threads</param-name>
      <param-value>200</param-value>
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

  <servlet>
    <servlet-name>cart</servlet-name>
    <servlet-class>dev.sitegate.demo.shop.CartServlet</servlet-class>
  </servlet>
  <servlet>
    <servlet-name>sign-out</servlet-name>
    <servlet-class>dev.sitegate.demo.shop.SignOutServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>cart</servlet-name>
    <url-pattern>/cart</url-pattern>
  </servlet-mapping>
  <servlet-mapping>
    <servlet-name>sign-out</servlet-name>
    <url-pattern>/sign-out</url-pattern>
  </servlet-mapping>

  <security-constraint>
    <web-resource-collection>
      <web-resource-name>Account</web-resource-name>
      <url-pattern>/account/*</url-pattern>
    </web-resource-collection>
    <auth-constraint>
      <role-name>customer</role-name>
    </auth-constraint>
  </security-constraint>
  <login-config>
    <auth-method>FORM</auth-method>
    <form-login-config>
      <form-login-page>/WEB-INF/login.jsp</form-login-page>
      <form-error-page>/WEB-INF/login.jsp?failed</form-error-page>
    </form-login-config>
  </login-config>
  <security-role>
    <role-name>customer</role-name>
  </security-role>
  <session-config>
    <tracking-mode>COOKIE</tracking-mode>
  </session-config>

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
