package dev.sitegate.agent.hook;

/** Hears when Jasper works on a JSP. A {@code compilation} is its JspCompilationContext. */
public interface PageListener {
  /** The page has been asked for, and will be compiled unless its class is there. */
  void wanted(Object compilation);

  void compiled(Object compilation);
}
