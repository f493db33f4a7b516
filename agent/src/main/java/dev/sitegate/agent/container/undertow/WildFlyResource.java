package dev.sitegate.agent.container.undertow;

import dev.sitegate.agent.DynamicProxies;
import dev.sitegate.agent.container.ContainerObject;
import dev.sitegate.agent.container.ResourceLookup;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import org.jspecify.annotations.Nullable;

/**
 * Gives one {@code @Resource} in WildFly its bound value. WildFly uses no InitialContext for it: it
 * hands the target a factory, and asks that for a reference whenever it makes an object. This
 * stands in front of the factory, and answers as a look-up would.
 */
final class WildFlyResource {
  private static final String NAMING = "org.jboss.as.naming.";

  private final ContainerObject bindInfo;
  private final String name;
  private final ResourceLookup lookup;

  /** {@code bindInfo} is WildFly's form of the resource's name. */
  WildFlyResource(Object bindInfo, ResourceLookup lookup) {
    this.bindInfo = new ContainerObject(bindInfo);
    this.name = wholeName(this.bindInfo);
    this.lookup = lookup;
  }

  /**
   * WildFly's "absolute" name has no scheme for what belongs to a deployment. In a WAR, java:comp
   * is the same as java:module.
   */
  private static String wholeName(ContainerObject bindInfo) {
    String name = bindInfo.text("getAbsoluteJndiName");
    if (name.startsWith("java:")) {
      return name;
    }
    String context = bindInfo.get("getParentContextServiceName").text("getCanonicalName");
    return (context.startsWith("jboss.naming.context.java.app.") ? "java:app/" : "java:comp/")
        + name;
  }

  /** What takes the factory in place of {@code target}, and passes ours on. */
  Object inFrontOf(Object target) {
    return proxy(
        "org.jboss.msc.inject.Injector",
        (proxy, method, arguments) ->
            DynamicProxies.forward(
                target,
                method,
                method.getName().equals("inject")
                    ? new Object[] {factory(arguments[0])}
                    : arguments));
  }

  private Object factory(Object own) {
    return proxy(
        NAMING + "ManagedReferenceFactory",
        (proxy, method, arguments) ->
            method.getName().equals("getReference") && lookup.concernsCaller()
                ? reference(own, method)
                : DynamicProxies.forward(own, method, arguments));
  }

  /** Null for an optional resource that nobody has, so that the field keeps its value. */
  private @Nullable Object reference(Object factory, Method getReference) throws Throwable {
    try {
      Object value = lookup.lookUp(name, () -> own(factory, getReference));
      return bindInfo
          .type(NAMING + "ImmediateManagedReference")
          .getConstructor(Object.class)
          .newInstance(value);
    } catch (NameNotFoundException missing) {
      return null;
    } catch (NamingException unfit) {
      throw new IllegalStateException(unfit.getMessage(), unfit);
    }
  }

  private @Nullable Object own(Object factory, Method getReference) throws Throwable {
    Object reference = DynamicProxies.forward(factory, getReference, null);
    if (reference == null) {
      throw new NameNotFoundException(name);
    }
    return DynamicProxies.forward(
        reference, getReference.getReturnType().getMethod("getInstance"), null);
  }

  private Object proxy(String face, InvocationHandler handler) {
    Class<?> type = bindInfo.type(face);
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }
}
