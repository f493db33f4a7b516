<%@ page contentType="text/html;charset=UTF-8" %>
<html>
<head><title>About</title></head>
<body><p>Our story</p></body>
</html>
