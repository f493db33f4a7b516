<%@ page session="false" contentType="text/html;charset=UTF-8" %>
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/static/base.css">
  <title>The ${sitegate.site.name} blog</title>
</head>
<body>
  <main>
    <h1>The ${sitegate.site.name} blog</h1>
    <p>This is a second webapp on the same store. It has a status of its own on every site.</p>
    <p><a href="/demo/">All sites</a></p>
  </main>
</body>
</html>
