<%@ page session="false" %>
acme home at ${pageContext.request.requestURI}
<jsp:include page="part.jsp"/> <jsp:include page="${sitegate.baseTemplate}"/> <jsp:include page="/WEB-INF/views/home.jsp"/>
