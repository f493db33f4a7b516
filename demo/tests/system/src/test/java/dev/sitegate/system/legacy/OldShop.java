package dev.sitegate.system.legacy;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.annotation.Resource;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Reader;
import java.io.StringReader;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ResourceBundle;
import java.util.TreeMap;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.sql.DataSource;
import org.apache.commons.configuration.ConfigurationException;
import org.apache.commons.configuration.MapConfiguration;
import org.apache.commons.configuration.PropertiesConfiguration;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.log4j.Logger;
import org.springframework.jmx.export.annotation.ManagedAttribute;
import org.springframework.jmx.export.annotation.ManagedResource;
import org.springframework.web.context.support.WebApplicationContextUtils;

/** An application from before sites, on Spring's XML, Commons Configuration, Log4j and MyBatis. */
public final class OldShop extends HttpServlet {
  private static final long serialVersionUID = 1L;

  /** Spring fills it from a placeholder, and exports it. */
  @ManagedResource("shop:name=Till")
  public static class Till {
    private final String user;

    public Till(String user) {
      this.user = user;
    }

    @ManagedAttribute
    public String getUser() {
      return user;
    }
  }

  @Resource(name = "jdbc/shop")
  private DataSource injected;

  @Resource(name = "pageSize")
  private Long pageSize;

  private final Map<String, SqlSessionFactory> mappers = new HashMap<>();

  @Override
  public void init() {
    for (String environment : List.of("jndi", "direct")) {
      mappers.put(
          environment,
          new SqlSessionFactoryBuilder()
              .build(OldShop.class.getResourceAsStream("/mybatis.xml"), environment));
    }
    Logger.getLogger(OldShop.class).info("Open at " + getServletContext().getContextPath());
  }

  private static Properties load(String file) throws IOException {
    Properties properties = new Properties();
    try (Reader in =
        new BufferedReader(
            new InputStreamReader(OldShop.class.getResourceAsStream("/" + file), UTF_8))) {
      properties.load(in);
    }
    return properties;
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setContentType("text/plain;charset=UTF-8");
    try {
      response
          .getWriter()
          .print(answer(request.getPathInfo().substring(1), request.getQueryString()));
    } catch (SQLException | JMException | ConfigurationException | IOException e) {
      response.getWriter().print(e.getMessage());
    }
  }

  private Object answer(String question, String argument)
      throws IOException, SQLException, JMException, ConfigurationException {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    return switch (question) {
      case "spring" ->
          WebApplicationContextUtils.getRequiredWebApplicationContext(getServletContext())
              .getBean(Till.class)
              .getUser();
      case "commons" -> {
        MapConfiguration configuration = new MapConfiguration(load(argument));
        Map<String, String> all = new TreeMap<>();
        configuration.getKeys().forEachRemaining(key -> all.put(key, configuration.getString(key)));
        yield all;
      }
      case "commons-file" -> new PropertiesConfiguration("site.properties").getString("name");
      case "bundle" -> ResourceBundle.getBundle("db").getString("user");
      case "emptied" -> emptied();
      case "saved" -> savedAndLoadedAgain();
      case "clerk" -> "welcome";
      case "page-size" -> pageSize;
      case "stored" -> stored();
      case "mybatis" -> {
        try (SqlSession session = mappers.get(argument).openSession()) {
          yield session.getConnection().getCatalog();
        }
      }
      case "resource" -> {
        try (Connection connection = injected.getConnection()) {
          yield connection.getCatalog();
        }
      }
      case "mbean" ->
          server.getAttribute(new ObjectName("shop:name=Till"), "User")
              + " "
              + server.queryNames(new ObjectName("shop:*"), null);
      case "root" -> System.getProperty("webapp.root");
      case "set" -> setOnce(argument, getServletContext().getContextPath());
      case "get" -> System.getProperties().getOrDefault(argument, "unset");
      case "listen" ->
          new ServerSocket(Integer.parseInt(argument), 1, InetAddress.getLoopbackAddress())
              .isBound();
      default -> throw new IllegalArgumentException(question);
    };
  }

  /** In the way that its key names, unless it is set already. */
  private static String setOnce(String key, String value) {
    Properties system = System.getProperties();
    Properties copy = (Properties) system.clone();
    copy.setProperty(key, value);
    if (!system.containsKey(key) && !system.stringPropertyNames().contains(key)) {
      switch (key) {
        case "putAll" -> system.putAll(Map.of(key, value));
        case "putIfAbsent" -> system.putIfAbsent(key, value);
        case "setProperties" -> System.setProperties(copy);
        default -> System.setProperty(key, value);
      }
    }
    return System.getProperty(key);
  }

  private String savedAndLoadedAgain() throws IOException {
    Path path = Path.of(getServletContext().getRealPath("/WEB-INF/classes/db.properties"));
    byte[] original = Files.readAllBytes(path);
    Properties file = load("db.properties");
    file.setProperty("theme", "dark");
    try (OutputStream out = Files.newOutputStream(path)) {
      file.store(out, null);
    }
    String user = load("db.properties").getProperty("user");
    Files.write(path, original);
    return user;
  }

  /** What is left after each way of taking keys out. */
  private static List<Object> emptied() throws IOException {
    Properties file = load("db.properties");
    file.keySet().removeIf("password"::equals);
    List<Object> left = new ArrayList<>(List.of(file.remove("user"), new TreeMap<>(file)));
    file.clear();
    file.load(new StringReader("size=1"));
    left.add(new TreeMap<>(file));
    return left;
  }

  /** The file itself, and a copy in which the password has another key, each in every form. */
  private static String stored() throws IOException {
    Properties file = load("db.properties");
    Properties copy = new Properties();
    copy.putAll(file);
    copy.setProperty("backup", file.getProperty("password"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Properties each : List.of(file, copy)) {
      each.store(out, null);
      each.storeToXML(out, null);
      each.list(new PrintStream(out, true, UTF_8));
    }
    return out.toString(UTF_8);
  }
}
