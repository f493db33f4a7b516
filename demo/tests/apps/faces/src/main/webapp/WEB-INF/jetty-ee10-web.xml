<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Configure PUBLIC "-//Jetty//Configure//EN" "https://jetty.org/configure_10_0.dtd">
<!-- Jetty has a CDI API of its own, which would not find this application's Weld. -->
<Configure class="org.eclipse.jetty.ee10.webapp.WebAppContext">
  <Get name="protectedClassMatcher">
    <Call name="exclude"><Arg>jakarta.enterprise.</Arg></Call>
  </Get>
</Configure>
