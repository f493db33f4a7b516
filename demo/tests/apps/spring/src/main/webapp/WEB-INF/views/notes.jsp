<%@ page contentType="text/html;charset=UTF-8" %>
<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %>
<!doctype html>
<title>Notes</title>
<h1>Our notes</h1>
<p>[<spring:escapeBody htmlEscape="true">${sessionScope.notes}</spring:escapeBody>]</p>
<form method="post" action="<spring:url value='/notes'/>">
  <input type="hidden" name="${_csrf.parameterName}" value="${_csrf.token}">
  <input type="text" name="note">
  <button>Add</button>
</form>
