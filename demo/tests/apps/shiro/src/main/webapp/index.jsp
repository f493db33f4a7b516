<%@ page contentType="text/plain;charset=UTF-8" session="false" trimDirectiveWhitespaces="true" %>
<%@ page import="java.nio.file.*" %>
<%
  Path notes = Paths.get("data", "notes.txt");
  Files.createDirectories(notes.getParent());
  if (request.getMethod().equals("POST")) {
    Files.writeString(notes, request.getParameter("note"), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }
%>
Signed in as <%= request.getRemoteUser() %>. Notes: [<%= Files.exists(notes) ? Files.readString(notes) : "" %>]
