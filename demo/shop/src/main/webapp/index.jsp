<%@ page session="false" contentType="text/html;charset=UTF-8" %>
<!doctype html>
<html lang="en">
<head>
  <jsp:include page="/WEB-INF/head.jsp"/>
  <title>Sitegate demo</title>
</head>
<body>
  <main>
    <h1>One webapp, three sites</h1>
    <p>Open one, change its status or settings in <a href="/admin/">the admin</a>, and reload. They start like this:</p>
    <ul class="products">
      <li><a href="/acme/shop/">/acme/shop/</a> <small>Its own title, tax and colours</small></li>
      <li><a href="/globex/shop/">/globex/shop/</a> <small>Its own template, six products</small></li>
      <li><a href="/initech/shop/">/initech/shop/</a> <small>Curtained</small></li>
      <li><a href="/acme/blog/">/acme/blog/</a> <small>A second app</small></li>
      <li><a href="/globex/blog/">/globex/blog/</a> <small>Disabled, so 404</small></li>
    </ul>
  </main>
</body>
</html>
