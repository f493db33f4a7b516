<%@ page session="false" %>
<%-- Globex's own base template. It has no head.jsp of its own, so it gets the application's. --%>
<!doctype html>
<html lang="en">
<head>
  <jsp:include page="head.jsp"/>
  <title>${sitegate.site.name} Supply</title>
</head>
<body>
  <aside>
    <strong>${sitegate.site.name} Supply</strong>
    <p>Trade customers only.</p>
    <nav>
      <a href="${pageContext.request.contextPath}/shop/">Catalogue</a>
      <a href="/">All sites</a>
    </nav>
  </aside>
  <main><jsp:include page="${content}"/></main>
</body>
</html>
