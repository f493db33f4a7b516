package dev.sitegate.admin.resource;

/** A new API token, which is shown this once. */
public record IssuedToken(String name, String token) {}
