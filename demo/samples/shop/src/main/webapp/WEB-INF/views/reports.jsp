<%@ page session="false" %>
<h1>Sales this week</h1>
<p>
  This page is the feature <code>shop:reports</code>, and has no code that asks for it. The gate shows an offer to the
  sites that lack it. Give it to another site on <a href="/admin/?open=shop">the admin’s board</a>.
</p>
