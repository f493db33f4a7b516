<%@ page session="false" %>
shop index of ${sitegate.site.id} in ${pageContext.request.contextPath}
