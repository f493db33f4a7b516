package dev.sitegate.servlet;

import jakarta.servlet.ServletContext;

/** A webapp's descriptors, servlets and filters, read once as it starts. */
final class Declared {
  final Descriptors descriptors;
  final ServletMappings servlets;
  final FilterMappings filters;
  final TemplatePlace templates;

  Declared(ServletContext context) {
    this.descriptors = new Descriptors(context);
    this.servlets = new ServletMappings(context);
    this.filters = new FilterMappings(context, descriptors);
    this.templates = new TemplatePlace(filters, servlets);
  }
}
