<sitemesh>
  <mapping path="/pages/*" decorator="frame.html"/>
</sitemesh>
