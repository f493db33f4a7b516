<%@ page session="false" %>
<%@ taglib prefix="c" uri="jakarta.tags.core" %>
<jsp:useBean id="store" class="dev.sitegate.demo.shop.Storefront"/>
<h1>${sitegate.settings['general.title']}</h1>
<p class="note">
  ${sitegate.settings['general.page_size']} products a page.
  Prices include tax at a rate of ${sitegate.settings['payments.tax_rate']}.
</p>
<ul class="products">
  <c:forEach var="product" items="${store.products}">
    <li>
      <strong>${product.name}</strong>
      <small>${product.department}</small>
      <span>${product.price}</span>
      <c:if test="${sitegate.settings['general.reviews']}">
        <span class="stars">${product.stars}</span>
      </c:if>
      <form method="post" action="<c:url value='/cart'/>">
        <button name="product" value="${product.name}" aria-label="Add ${product.name} to the cart">Add to cart</button>
      </form>
    </li>
  </c:forEach>
</ul>
<p class="note">
  <c:choose>
    <c:when test="${empty store.signature}">Payments are off until this site gets its secret key in the admin.</c:when>
    <c:otherwise>Payments are on. With this site’s secret key, order 1 is signed ${store.signature}.</c:otherwise>
  </c:choose>
</p>
<c:if test="${not empty store.lastChange}">
  <p class="note">The shop’s listener last heard: <c:out value="${store.lastChange}"/></p>
</c:if>
