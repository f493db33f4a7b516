<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<h1>Sign in</h1>
<c:if test="${param.failed != null}">
  <p role="alert">That name and password do not match.</p>
</c:if>
<form class="login" method="post" action="<c:url value='/j_security_check'/>">
  <label>Name <input name="j_username" autocomplete="username" required autofocus></label>
  <label>Password <input name="j_password" type="password" autocomplete="current-password" required></label>
  <button>Sign in</button>
</form>
<p class="note">In the demo, the name and the password are both <code>customer</code>.</p>
