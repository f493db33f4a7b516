<%@ page session="false" isErrorPage="true" contentType="text/html;charset=UTF-8" %>
<!doctype html>
<html lang="en">
<head>
  <jsp:include page="head.jsp"/>
  <title>Not found</title>
</head>
<body>
  <main>
    <h1>Not found</h1>
    <p>This is the application’s own 404 page. A disabled app answers just like one that does not exist.</p>
    <p><a href="/demo/">All sites</a></p>
  </main>
</body>
</html>
