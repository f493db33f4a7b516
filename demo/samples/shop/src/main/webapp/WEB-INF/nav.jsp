<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<nav>
  <a href="<c:url value='/'/>">Shop</a>
  <a href="<c:url value='/cart'/>">Cart (${empty cart ? 0 : cart.size()})</a>
  <a href="<c:url value='/reports/'/>">Reports</a>
  <a href="<c:url value='/account/'/>">${empty pageContext.request.remoteUser ? 'Sign in' : 'Account'}</a>
  <a href="/demo/">All sites</a>
</nav>
