<%@ page contentType="text/html;charset=UTF-8" session="false" %>
<!doctype html>
<title>Sign in</title>
<form method="post" action="login.jsp">
  <label>Name <input name="username"></label>
  <label>Password <input type="password" name="password"></label>
  <label><input type="checkbox" name="rememberMe"> Remember me</label>
  <button>Sign in</button>
</form>
