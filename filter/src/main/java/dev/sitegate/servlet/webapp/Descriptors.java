package dev.sitegate.servlet.webapp;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.text.Text;
import jakarta.servlet.ServletContext;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** What a webapp declares: in web.xml, in its jars' web-fragment.xml, and by annotations. */
public final class Descriptors {
  private static final String FRAGMENT = "META-INF/web-fragment.xml";

  /** An element of a descriptor. */
  static final class Element {
    private final org.w3c.dom.Element element;

    Element(org.w3c.dom.Element element) {
      this.element = element;
    }

    /** The text of each element of that name within this one. */
    List<String> texts(String name) {
      return within(name).stream()
          .map(found -> found.element.getTextContent().strip())
          .collect(toList());
    }

    private List<Element> within(String name) {
      NodeList found = element.getElementsByTagNameNS("*", name);
      return IntStream.range(0, found.getLength())
          .mapToObj(i -> new Element((org.w3c.dom.Element) found.item(i)))
          .collect(toList());
    }
  }

  private final List<Element> roots = new ArrayList<>();

  private final ClassLoader loader;
  private @Nullable String fault;

  Descriptors(ServletContext context) {
    // An embedded Jetty's context may have none.
    this.loader =
        requireNonNullElse(
            context.getClassLoader(), Thread.currentThread().getContextClassLoader());
    try {
      add(context, context.getResourceAsStream("/WEB-INF/web.xml"));
      for (URL fragment : Collections.list(loader.getResources(FRAGMENT))) {
        URLConnection connection = fragment.openConnection();
        connection.setUseCaches(false);
        add(context, connection.getInputStream());
      }
    } catch (IOException | SAXException | ParserConfigurationException e) {
      fault = Text.cause(e);
    }
  }

  private void add(ServletContext context, @Nullable InputStream descriptor)
      throws IOException, SAXException, ParserConfigurationException {
    if (descriptor == null) {
      return;
    }
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
    factory.setNamespaceAware(true);
    factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    DocumentBuilder parser = factory.newDocumentBuilder();
    // Old descriptors pull in parts of themselves by entities. Those come from WEB-INF or nowhere.
    parser.setEntityResolver(
        (publicId, systemId) -> {
          InputStream part =
              context.getResourceAsStream("/WEB-INF/" + systemId.replaceFirst("^.*/WEB-INF/", ""));
          if (part == null) {
            throw new FileNotFoundException(systemId + " is not in WEB-INF");
          }
          return new InputSource(part);
        });
    try (InputStream in = descriptor) {
      roots.add(new Element(parser.parse(in, "file:///WEB-INF/web.xml").getDocumentElement()));
    }
  }

  /** The elements of that name, in all the descriptors. */
  List<Element> named(String name) {
    return roots.stream().flatMap(root -> root.within(name).stream()).collect(toList());
  }

  /** Whether they have a servlet or a filter of that name. */
  boolean declare(String kind, String name) {
    return named(kind).stream().anyMatch(element -> element.texts(kind + "-name").contains(name));
  }

  <A extends Annotation> @Nullable A annotation(String className, Class<A> type) {
    try {
      return Class.forName(className, false, loader).getAnnotation(type);
    } catch (ClassNotFoundException | LinkageError notTheApplications) {
      return null;
    }
  }

  /** Why a descriptor could not be read, if one could not. Only those before it then count. */
  public @Nullable String fault() {
    return fault;
  }
}
