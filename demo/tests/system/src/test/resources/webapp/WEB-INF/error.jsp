<%@ page session="false" isErrorPage="true" %>
own error page [${sitegate.site.id}]
