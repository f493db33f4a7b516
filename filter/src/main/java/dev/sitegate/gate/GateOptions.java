package dev.sitegate.gate;

import static java.util.stream.Collectors.toSet;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.Set;

/** All the configuration of the gate, checked without a container. */
public final class GateOptions {
  private enum Mount {
    NONE,
    FORWARD
  }

  private final Routes routes;
  private final Set<String> mountedApps;
  private final boolean forward;
  private final List<String> bypassRoles;
  private final List<Network> bypassNetworks;
  private final Proxies proxies;
  private final int curtainStatus;
  private final String baseTemplate;

  /** The options of a filter. */
  public GateOptions(Config config) {
    this(config, Set.of(), false);
  }

  /**
   * The options of the agent.
   *
   * @param mountedApps those that get a context per site
   * @param allMounted whether there are no other apps, which leaves the default route nothing to do
   */
  public GateOptions(Config config, Set<String> mountedApps, boolean allMounted) {
    this.routes = new Routes(config, mountedApps, allMounted);
    this.mountedApps = mountedApps;
    this.forward =
        config.get(ConfigKey.MOUNT, word -> Text.constant(Mount.class, "a way to mount", word))
            == Mount.FORWARD;
    this.bypassRoles = config.list(ConfigKey.BYPASS_ROLES, role -> role);
    this.bypassNetworks = config.list(ConfigKey.BYPASS_NETWORKS, Network::parse);
    this.proxies = new Proxies(config);
    this.curtainStatus =
        config.get(
            ConfigKey.CURTAIN_STATUS,
            code -> {
              if (!code.matches("200|[45]\\d\\d")) {
                throw new IllegalArgumentException(
                    Text.quote(code) + " is not 200 or a status from 400 to 599");
              }
              return Integer.parseInt(code);
            });
    this.baseTemplate =
        config.get(
            ConfigKey.BASE_TEMPLATE,
            path -> {
              if (!path.isEmpty() && !path.startsWith("/")) {
                throw new IllegalArgumentException(
                    Text.quote(path) + " must begin with /, as /WEB-INF/layout.jsp does");
              }
              return path;
            });
  }

  public Routes routes() {
    return routes;
  }

  public Set<String> mountedApps() {
    return mountedApps;
  }

  /** The mounted apps of which the webapp at this context path is not a site's own context. */
  public Set<String> mountedElsewhere(String contextPath) {
    return mountedApps.stream()
        .filter(app -> !contextPath.matches("/[^/]+/" + app + "(/.*)?"))
        .collect(toSet());
  }

  public boolean mountsByForward() {
    return forward;
  }

  public List<String> bypassRoles() {
    return bypassRoles;
  }

  public List<Network> bypassNetworks() {
    return bypassNetworks;
  }

  public Proxies proxies() {
    return proxies;
  }

  public int curtainStatus() {
    return curtainStatus;
  }

  public String baseTemplate() {
    return baseTemplate;
  }
}
