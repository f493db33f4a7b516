package dev.sitegate.admin.http;

import dev.sitegate.admin.store.Proposed;
import java.io.IOException;
import java.util.List;

/** One way of talking to the admin over HTTP, with its own endpoints, sign-in and errors. */
public interface Face {
  List<Endpoint> endpoints();

  /**
   * Finds out who is asking and tells the exchange. Returns false if it has answered the request.
   */
  boolean admit(Exchange exchange, Endpoint endpoint) throws IOException;

  /** Answers a change that has become a proposal. */
  void proposed(Exchange exchange, Proposed proposal) throws IOException;

  void fail(Exchange exchange, Failure failure) throws IOException;
}
