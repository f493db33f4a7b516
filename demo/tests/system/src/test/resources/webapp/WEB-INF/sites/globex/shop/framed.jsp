globex frame around <jsp:include page="framed.jsp"/>
