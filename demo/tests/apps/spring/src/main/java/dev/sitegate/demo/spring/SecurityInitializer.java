package dev.sitegate.demo.spring;

import org.springframework.security.web.context.AbstractSecurityWebApplicationInitializer;

/** Registers Spring Security's filter in code, ahead of all others. */
public class SecurityInitializer extends AbstractSecurityWebApplicationInitializer {}
