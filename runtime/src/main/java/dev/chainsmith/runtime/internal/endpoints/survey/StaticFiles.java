package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.MalformedURLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHandlerUtils;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolver;
import org.springframework.web.servlet.resource.ResourceResolverChain;

/** Spring's handlers of files, which are mapped to many paths that have none. */
public final class StaticFiles {
  public static final ResourceResolverChain NO_MORE_RESOLVERS = new Resolvers(List.of());

  private StaticFiles() {}

  public static boolean areServedBy(Object handler) {
    return handler instanceof ResourceHttpRequestHandler
        || handler instanceof DefaultServletHttpRequestHandler
        || isFunction(handler);
  }

  /** Whether it is the handler by which Boot forwards a request for the root to its page. */
  public static boolean isWelcomeForward(@Nullable Object handler) {
    return handler instanceof ParameterizableViewController page
        && "forward:index.html".equals(page.getViewName());
  }

  /** Answers as Spring does for a file that is missing, without a look at any file. */
  public static void answerMissing(
      Object handler, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    if (handler instanceof ResourceHttpRequestHandler) {
      new ResourceHttpRequestHandler() {
        @Override
        protected @Nullable Resource getResource(HttpServletRequest unread) {
          return null;
        }
      }.handleRequest(request, response);
    } else {
      response.sendError(HttpServletResponse.SC_NOT_FOUND);
    }
  }

  /** A guess, which only chooses the status of a refusal. */
  public static boolean seemsToHaveNone(Object handler, HttpServletRequest request) {
    if (handler instanceof DefaultServletHttpRequestHandler) {
      try {
        return request
                .getServletContext()
                .getResource(RequestPath.of(request, PathRule.ALL).decoded)
            == null;
      } catch (MalformedURLException e) {
        return false;
      }
    }
    // A subclass may find its files in ways of its own.
    if (handler.getClass() != ResourceHttpRequestHandler.class) {
      return false;
    }
    ResourceHttpRequestHandler files = (ResourceHttpRequestHandler) handler;
    String path =
        ResourceHandlerUtils.normalizeInputPath(
            String.valueOf(
                request.getAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE)));
    return ResourceHandlerUtils.shouldIgnoreInputPath(path)
        || new Resolvers(files.getResourceResolvers())
                .resolveResource(request, path, files.getLocations())
            == null;
  }

  /** Whether a resolver of the application's may find a file for any path, as a fallback page. */
  public static boolean mayAnswerAnyPath(Target target) {
    return target instanceof Target.Handler mvc
        && (!(mvc.handler() instanceof ResourceHttpRequestHandler files)
            ? isFunction(mvc.handler())
            : files.getResourceResolvers().stream()
                .anyMatch(
                    resolver -> !resolver.getClass().getName().startsWith("org.springframework.")));
  }

  /** Whether a file or folder has this path, which is empty or starts with a slash. */
  public static boolean hasAnyAt(ResourceHttpRequestHandler files, String path) {
    for (Resource location : files.getLocations()) {
      try {
        if (path.isEmpty() || location.createRelative(path.substring(1)).exists()) {
          return true;
        }
      } catch (IOException e) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is the handler that {@code RouterFunctions.resources} makes. */
  public static boolean isFunction(Object handler) {
    return handler
        .getClass()
        .getName()
        .equals("org.springframework.web.servlet.function.ResourceHandlerFunction");
  }

  /** Spring's own chain is not public. */
  private record Resolvers(List<ResourceResolver> left) implements ResourceResolverChain {
    @Override
    public @Nullable Resource resolveResource(
        @Nullable HttpServletRequest request, String path, List<? extends Resource> locations) {
      return left.isEmpty() ? null : left.get(0).resolveResource(request, path, locations, rest());
    }

    @Override
    public @Nullable String resolveUrlPath(String path, List<? extends Resource> locations) {
      return left.isEmpty() ? null : left.get(0).resolveUrlPath(path, locations, rest());
    }

    private Resolvers rest() {
      return new Resolvers(left.subList(1, left.size()));
    }
  }
}
