package dev.sitegate.agent.hook;

import org.jspecify.annotations.Nullable;

/** Hears from a container that can mount WARs, about its virtual hosts and their contexts. */
public interface HostListener {
  void hostStarted(Object host);

  /** All hosts have started, so contexts can be added to them. */
  void serviceStarted();

  /** Returns what {@code ServletContext.getContext} is to give in place of {@code found}. */
  @Nullable Object contextAt(Object caller, String path, @Nullable Object found);

  /** Returns what {@code getVirtualServerName} is to give in place of {@code name}. */
  String serverNameOf(Object context, String name);
}
