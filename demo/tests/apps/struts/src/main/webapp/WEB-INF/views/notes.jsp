<%@ page contentType="text/html;charset=UTF-8" %>
<%@ taglib prefix="s" uri="/struts-tags" %>
<!doctype html>
<title>Notes</title>
<h1>Our notes</h1>
<p>[<s:property value="notes"/>]</p>
<s:form action="add">
  <s:textfield name="note"/>
  <s:submit value="Add"/>
</s:form>
