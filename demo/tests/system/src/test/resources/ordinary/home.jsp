<%@ page session="false" %>home at ${pageContext.request.contextPath} ${pageContext.request.requestURI} ${pageContext.request.servletPath} ${trail}
