<%@ page session="false" contentType="text/html;charset=UTF-8" %>
base home of ${sitegate.site.id}/${sitegate.app} [${sitegate.site.name}] [${sitegate.settings['general.title']}]
[${sitegate.raw.settings['general.title']}] secret=[${sitegate.settings['payments.api_key']}]
<jsp:include page="part.jsp"/> <jsp:include page="${sitegate.baseTemplate}"/>
