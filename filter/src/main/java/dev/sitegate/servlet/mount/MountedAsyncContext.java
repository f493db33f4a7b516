package dev.sitegate.servlet.mount;

import dev.sitegate.gate.Paths;
import dev.sitegate.servlet.http.Dispatch;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Keeps the request, the response and the dispatches of asynchronous work within the site. */
final class MountedAsyncContext implements AsyncContext {
  private final AsyncContext context;
  private final MountedPath mounted;

  /**
   * The path of the request that the application gave, if it gave one. A dispatch returns there.
   */
  private final @Nullable String suppliedPath;

  MountedAsyncContext(AsyncContext context, MountedPath mounted, @Nullable String suppliedPath) {
    this.suppliedPath = suppliedPath;
    this.context = context;
    this.mounted = mounted;
  }

  @Override
  public HttpServletRequest getRequest() {
    return mounted.wrap((HttpServletRequest) context.getRequest(), getResponse());
  }

  @Override
  public HttpServletResponse getResponse() {
    return mounted.wrap(
        (HttpServletResponse) context.getResponse(), (HttpServletRequest) context.getRequest());
  }

  @Override
  public boolean hasOriginalRequestAndResponse() {
    return context.hasOriginalRequestAndResponse()
        || (suppliedPath == null && context.getRequest() instanceof MountedRequest);
  }

  /** The container would cut only its own context path off the URI, and leave the prefix. */
  @Override
  public void dispatch() {
    if (suppliedPath != null) {
      // A container that was given another URI reads the request as the work starts. Others read it
      // as it is dispatched.

      context.dispatch(
          mounted.hidesPrefixFromContainer() ? Paths.encode(suppliedPath) : pathOf(getRequest()));
    } else if (mounted.remapping().resumesAsync()) {
      context.dispatch();
    } else {
      context.dispatch(Paths.encode(mounted.target));
    }
  }

  private String pathOf(HttpServletRequest request) {
    String uri = request.getRequestURI();
    return uri.startsWith(mounted.contextPath)
        ? uri.substring(mounted.contextPath.length())
        : Paths.encode(Dispatch.servedPath(request));
  }

  @Override
  public void dispatch(String path) {
    context.dispatch(path);
  }

  @Override
  public void dispatch(ServletContext target, String path) {
    context.dispatch(target, path);
  }

  @Override
  public void complete() {
    context.complete();
  }

  @Override
  public void start(Runnable work) {
    context.start(work);
  }

  @Override
  public void addListener(AsyncListener listener) {
    context.addListener(new InSite(listener));
  }

  @Override
  public void addListener(
      AsyncListener listener, ServletRequest request, ServletResponse response) {
    context.addListener(new InSite(listener), request, response);
  }

  @Override
  public <T extends AsyncListener> T createListener(Class<T> type) throws ServletException {
    return context.createListener(type);
  }

  @Override
  public void setTimeout(long millis) {
    context.setTimeout(millis);
  }

  @Override
  public long getTimeout() {
    return context.getTimeout();
  }

  /** A listener gets its async context from the event, and may dispatch with it. */
  private final class InSite implements AsyncListener {
    private final AsyncListener listener;

    InSite(AsyncListener listener) {
      this.listener = listener;
    }

    private AsyncEvent inSite(AsyncEvent event) {
      return new AsyncEvent(
          new MountedAsyncContext(event.getAsyncContext(), mounted, suppliedPath),
          event.getSuppliedRequest(),
          event.getSuppliedResponse(),
          event.getThrowable());
    }

    @Override
    public void onComplete(AsyncEvent event) throws IOException {
      listener.onComplete(inSite(event));
    }

    @Override
    public void onTimeout(AsyncEvent event) throws IOException {
      listener.onTimeout(inSite(event));
    }

    @Override
    public void onError(AsyncEvent event) throws IOException {
      listener.onError(inSite(event));
    }

    @Override
    public void onStartAsync(AsyncEvent event) throws IOException {
      listener.onStartAsync(inSite(event));
    }
  }
}
