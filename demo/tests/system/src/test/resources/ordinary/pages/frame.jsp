<%@ page session="false" %>frame <jsp:include page="../do/included"/>
