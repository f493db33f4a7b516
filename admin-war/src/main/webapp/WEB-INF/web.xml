<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0" metadata-complete="true">
  <display-name>Sitegate admin</display-name>

  <!-- Nothing in WEB-INF/lib needs to be scanned. -->
  <absolute-ordering/>

  <servlet>
    <servlet-name>admin</servlet-name>
    <servlet-class>dev.sitegate.admin.server.AdminServlet</servlet-class>
    <load-on-startup>1</load-on-startup>
    <async-supported>true</async-supported>
    <!-- An upload may hold secrets, so it never goes to disk. The admin checks its size beforehand. -->
    <multipart-config>
      <file-size-threshold>2147483647</file-size-threshold>
    </multipart-config>
  </servlet>
  <servlet-mapping>
    <servlet-name>admin</servlet-name>
    <url-pattern>/*</url-pattern>
  </servlet-mapping>

  <!-- Used with sitegate.admin.auth=container. -->
  <security-role>
    <role-name>sitegate-admin</role-name>
  </security-role>
  <security-role>
    <role-name>sitegate-editor</role-name>
  </security-role>
  <security-role>
    <role-name>sitegate-viewer</role-name>
  </security-role>
</web-app>
