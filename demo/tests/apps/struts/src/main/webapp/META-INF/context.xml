<?xml version="1.0" encoding="UTF-8"?>
<!-- SiteMesh forwards to its decorator, and so needs this on Tomcat 11. -->
<Context suspendWrappedResponseAfterForward="false"/>
