<%@ page session="false" %>
<%-- The base template. A page names its content, and includes ${sitegate.baseTemplate}. --%>
<!doctype html>
<html lang="en">
<head>
  <jsp:include page="head.jsp"/>
  <title>${sitegate.site.name}</title>
</head>
<body>
  <header>
    <strong><img src="${pageContext.request.contextPath}/static/logo.png" alt="" height="28"> ${sitegate.site.name}</strong>
    <jsp:include page="nav.jsp"/>
  </header>
  <main><jsp:include page="${content}"/></main>
</body>
</html>
