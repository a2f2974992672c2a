package dev.chainsmith.runtime.internal.jersey;

import jakarta.servlet.FilterConfig;
import jakarta.servlet.GenericServlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import org.glassfish.jersey.internal.inject.InjectionManager;
import org.glassfish.jersey.server.ExtendedUriInfo;
import org.glassfish.jersey.server.model.Invocable;
import org.glassfish.jersey.server.model.ResourceMethod;
import org.glassfish.jersey.server.spi.Container;
import org.glassfish.jersey.server.spi.ContainerLifecycleListener;
import org.jspecify.annotations.Nullable;

/** Puts the method that Jersey matched to the server's check, if it has one. */
public final class MatchedMethodFilter
    implements ContainerRequestFilter, ContainerLifecycleListener {
  private record Started(ServletContext server, InjectionManager objects) {}

  private volatile @Nullable Started started;

  @Override
  public void onStartup(Container container) {
    if (container instanceof GenericServlet servlet) {
      InjectionManager objects = container.getApplicationHandler().getInjectionManager();
      ServletContext server = servlet.getServletContext();
      started = new Started(server, objects);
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
  public void filter(ContainerRequestContext call) {
    Started on = started;
    RestCall.Check check = on == null ? null : RestCall.checkOf(on.server);
    if (on == null || check == null) {
      return;
    }
    HttpServletRequest request = on.objects.getInstance(HttpServletRequest.class);
    if (!check.admits(request, describe(call, request))) {
      call.abortWith(Response.status(Response.Status.FORBIDDEN).build());
    }
  }

  private static RestCall describe(ContainerRequestContext call, HttpServletRequest request) {
    ExtendedUriInfo matched = (ExtendedUriInfo) call.getUriInfo();
    // Jersey lists all of these from the last match back to the first.
    List<ResourceMethod> methods = new ArrayList<>(matched.getMatchedResourceLocators());
    methods.add(0, matched.getMatchedResourceMethod());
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
    return new RestCall(way, call.getMethod(), mount, template.toString().replaceAll("/+", "/"));
  }
}
