acme page at ${pageContext.request.requestURI}
