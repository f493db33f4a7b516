<jsp:forward page="part.jsp"/>
