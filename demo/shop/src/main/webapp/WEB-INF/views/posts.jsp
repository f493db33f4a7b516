<%@ page session="false" %>
<h1>The ${sitegate.site.name} blog</h1>
<p>This is a second app in the same webapp. It has a status of its own on every site.</p>
