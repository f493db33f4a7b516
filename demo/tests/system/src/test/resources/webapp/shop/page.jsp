base page at ${pageContext.request.requestURI}
