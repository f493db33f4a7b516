<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<h1>Your cart</h1>
<c:if test="${empty cart}">
  <p>It is empty.</p>
</c:if>
<ul class="products">
  <c:forEach var="line" items="${cart}">
    <li><strong>${line.key}</strong> <span>× ${line.value}</span></li>
  </c:forEach>
</ul>
<p><a href="<c:url value='/'/>">Go on shopping</a></p>
