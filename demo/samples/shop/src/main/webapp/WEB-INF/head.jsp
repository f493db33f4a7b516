<%@ page session="false" %>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${pageContext.request.contextPath}/static/base.css">
<link rel="stylesheet" href="${pageContext.request.contextPath}/static/theme.css">
