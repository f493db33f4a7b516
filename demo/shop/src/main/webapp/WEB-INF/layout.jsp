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
    <strong>${sitegate.site.name}</strong>
    <nav>
      <a href="${pageContext.request.contextPath}/shop/">Shop</a>
      <a href="${pageContext.request.contextPath}/blog/">Blog</a>
      <a href="/">All sites</a>
    </nav>
  </header>
  <main><jsp:include page="${content}"/></main>
</body>
</html>
