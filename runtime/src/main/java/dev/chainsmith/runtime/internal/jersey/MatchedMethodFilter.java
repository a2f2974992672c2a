package dev.chainsmith.runtime.internal.jersey;

import jakarta.servlet.FilterConfig;
import jakarta.servlet.GenericServlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.ForbiddenException;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.ExtendedUriInfo;
import org.glassfish.jersey.server.model.Invocable;
import org.glassfish.jersey.server.model.ResourceMethod;
import org.glassfish.jersey.server.monitoring.ApplicationEvent;
import org.glassfish.jersey.server.monitoring.ApplicationEventListener;
import org.glassfish.jersey.server.monitoring.RequestEvent;
import org.glassfish.jersey.server.monitoring.RequestEventListener;
import org.glassfish.jersey.server.spi.Container;
import org.glassfish.jersey.server.spi.ContainerLifecycleListener;
import org.jspecify.annotations.Nullable;

/** Puts each locator and method that Jersey matched to the server's check, if it has one. */
public final class MatchedMethodFilter
    implements ContainerRequestFilter,
        ContainerResponseFilter,
        ApplicationEventListener,
        ContainerLifecycleListener {
  /** The status that a request gets in place of running a locator. */
  private static final String ANSWER = MatchedMethodFilter.class.getName() + ".answer";

  private record Started(ServletContext server, InjectionManager objects, Class<?> runtime) {}

  private volatile @Nullable Started started;

  @Override
  public void onStartup(Container container) {
    if (container instanceof GenericServlet servlet) {
      InjectionManager objects = container.getApplicationHandler().getInjectionManager();
      ServletContext server = servlet.getServletContext();
      started = new Started(server, objects, container.getClass());
      boolean isFilter = servlet.getServletConfig() == null;
      RestCall.noteChecked(
          server,
          isFilter,
          isFilter
              ? objects.getInstance(FilterConfig.class).getFilterName()
              : servlet.getServletName());
    }
  }

  @Override
  public void onReload(Container container) {
    onStartup(container);
  }

  @Override
  public void onShutdown(Container container) {}

  @Override
  public void onEvent(ApplicationEvent event) {}

  @Override
  public RequestEventListener onRequest(RequestEvent start) {
    return this::beforeLocator;
  }

  /** Only an exception keeps a locator from running. */
  private void beforeLocator(RequestEvent event) {
    ContainerRequestContext call = event.getContainerRequest();
    if (event.getType() == RequestEvent.Type.LOCATOR_MATCHED
        && !hasRunBefore(event)
        && !admits(call, true)) {
      call.setProperty(
          ANSWER,
          RestCall.isPreflight(call.getMethod(), call::getHeaderString)
              ? Response.Status.OK
              : Response.Status.FORBIDDEN);
      throw new ForbiddenException();
    }
  }

  /** A long path through one locator must not cost a check for each segment. */
  private static boolean hasRunBefore(RequestEvent event) {
    List<ResourceMethod> locators = event.getUriInfo().getMatchedResourceLocators();
    Invocable latest = locators.get(0).getInvocable();
    return locators.stream()
        .skip(1)
        .map(ResourceMethod::getInvocable)
        .anyMatch(
            each ->
                each.getHandlingMethod().equals(latest.getHandlingMethod())
                    && each.getHandler()
                        .getHandlerClass()
                        .equals(latest.getHandler().getHandlerClass()));
  }

  /** Takes back whatever the application's exception mappers made of that. */
  @Override
  public void filter(ContainerRequestContext call, ContainerResponseContext response) {
    if (call.getProperty(ANSWER) instanceof Response.Status status) {
      response.setStatusInfo(status);
      response.setEntity(null);
    }
  }

  @Override
  public void filter(ContainerRequestContext call) {
    if (!admits(call, false)) {
      call.abortWith(Response.status(Response.Status.FORBIDDEN).build());
    }
  }

  private boolean admits(ContainerRequestContext call, boolean isLocator) {
    Started on = started;
    RestCall.Check check = on == null ? null : RestCall.checkOf(on.server);
    if (on == null || check == null) {
      return true;
    }
    HttpServletRequest request = on.objects.getInstance(HttpServletRequest.class);
    return check.admits(request, describe(call, request, isLocator, on.runtime));
  }

  private static RestCall describe(
      ContainerRequestContext call,
      HttpServletRequest request,
      boolean isLocator,
      Class<?> runtime) {
    ExtendedUriInfo matched = (ExtendedUriInfo) call.getUriInfo();
    // Jersey lists all of these from the last match back to the first.
    List<ResourceMethod> methods = new ArrayList<>(matched.getMatchedResourceLocators());
    if (!isLocator) {
      methods.add(0, matched.getMatchedResourceMethod());
    }
    List<RestCall.Step> way = new ArrayList<>();
    for (ResourceMethod method : methods) {
      Invocable invocable = method.getInvocable();
      way.add(
          0,
          new RestCall.Step(
              invocable.getHandler().getHandlerClass(), invocable.getHandlingMethod()));
    }
    StringBuilder template = new StringBuilder();
    matched.getMatchedTemplates().forEach(each -> template.insert(0, "/" + each.getTemplate()));
    String base = matched.getBaseUri().getPath();
    int contextSegments = request.getContextPath().split("/", -1).length - 1;
    String mount =
        base.replaceFirst("^(/[^/]+){" + contextSegments + "}", "").replaceFirst("/$", "");
    return new RestCall(
        way,
        isLocator,
        call.getMethod(),
        mount,
        template.toString().replaceAll("/+", "/"),
        runtime);
  }
}
