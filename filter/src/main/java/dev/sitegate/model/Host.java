package dev.sitegate.model;

/** A host name, and the site that it leads to. */
final class Host extends Named {
  final String site;

  Host(String name, String site) {
    super(name);
    this.site = site;
  }
}
