<%@ page session="false" %>
<html><head><link rel="stylesheet" href="curtain.css"></head>
<body>own curtain of ${sitegate.site.name}: ${sitegate.message}</body></html>
