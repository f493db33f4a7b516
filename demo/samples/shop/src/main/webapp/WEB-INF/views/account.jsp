<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<h1>Your account</h1>
<p>You are signed in as <strong><c:out value="${pageContext.request.remoteUser}"/></strong>.</p>
<p class="note">That holds for this site alone. Each of the others has its own login and its own cart.</p>
<form method="post" action="<c:url value='/sign-out'/>">
  <button>Sign out</button>
</form>
