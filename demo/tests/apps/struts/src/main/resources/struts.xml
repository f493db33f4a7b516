<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE struts PUBLIC "-//Apache Software Foundation//DTD Struts Configuration 6.5//EN"
  "https://struts.apache.org/dtds/struts-6.5.dtd">
<struts>
  <package name="notes" namespace="/" extends="struts-default">
    <default-action-ref name="notes"/>
    <action name="notes" class="dev.sitegate.demo.struts.NotesAction">
      <result>/WEB-INF/views/notes.jsp</result>
    </action>
    <action name="add" class="dev.sitegate.demo.struts.NotesAction" method="add">
      <result type="redirectAction">notes</result>
    </action>
  </package>
</struts>
