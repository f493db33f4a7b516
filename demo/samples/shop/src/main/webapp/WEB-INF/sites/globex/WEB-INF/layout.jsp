<%@ page session="false" %>
<%-- Globex's own base template. It has no head.jsp or nav.jsp of its own, so it gets the application's. --%>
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
    <jsp:include page="nav.jsp"/>
  </aside>
  <main><jsp:include page="${content}"/></main>
</body>
</html>
