package dev.chainsmith.runtime.internal.spring.mvc;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.web.servlet.resource.ResourceResolver;
import org.springframework.web.servlet.resource.ResourceResolverChain;

/** Spring's handlers of files, which are mapped to many paths that have none. */
final class StaticFiles {
  static final ResourceResolverChain NO_MORE_RESOLVERS = new Resolvers(List.of());

  private StaticFiles() {}

  /** Whether it is the handler that {@code RouterFunctions.resources} makes. */
  static boolean isFunction(Object handler) {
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
