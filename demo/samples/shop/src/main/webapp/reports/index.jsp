<%@ page contentType="text/html;charset=UTF-8" %>
<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<c:set var="content" scope="request" value="/WEB-INF/views/reports.jsp"/>
<jsp:include page="${sitegate.baseTemplate}"/>
