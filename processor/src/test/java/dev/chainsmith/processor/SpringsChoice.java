package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.http.MappingMatch;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.context.annotation.Profile;
import org.springframework.mock.web.MockHttpServletMapping;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.StaticWebApplicationContext;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** Asks Spring MVC's real handler mapping which handler gets a request. */
final class SpringsChoice {
  static final String AMBIGUOUS = "ambiguous";
  static final String NONE = "none";

  private static final MockServletContext CONTEXT = new MockServletContext();

  final boolean ant;
  private final RequestMappingHandlerMapping mapping =
      new RequestMappingHandlerMapping() {
        /** This only works out which error to answer with, and that is slow. */
        @Override
        protected HandlerMethod handleNoMatch(
            Set<org.springframework.web.servlet.mvc.method.RequestMappingInfo> infos,
            String path,
            jakarta.servlet.http.HttpServletRequest request) {
          return null;
        }
      };

  @SuppressWarnings({
    "deprecation",
    "removal"
  }) // AntPathMatcher is on its way out, but still in use.
  private SpringsChoice(List<Class<?>> controllers, boolean ant, boolean profileOn) {
    this.ant = ant;
    StaticWebApplicationContext context = new StaticWebApplicationContext();
    for (Class<?> controller : controllers) {
      if (profileOn || !controller.isAnnotationPresent(Profile.class)) {
        context.registerSingleton(controller.getName(), controller);
      }
    }
    if (ant) {
      mapping.setPatternParser(null);
    }
    context.refresh();
    mapping.setApplicationContext(context);
    mapping.afterPropertiesSet();
  }

  /** Empty if Spring would not start: two mappings are the same, or this matcher refuses one. */
  static Optional<SpringsChoice> of(List<Class<?>> controllers, boolean ant, boolean profileOn) {
    try {
      return Optional.of(new SpringsChoice(controllers, ant, profileOn));
    } catch (IllegalStateException refused) {
      assertThat(refused.getMessage()).matches("(?s)(Ambiguous|Invalid) mapping.*");
      return Optional.empty();
    }
  }

  /** As a container presents it to a servlet that is mapped below the mount, or else to "/". */
  static MockHttpServletRequest request(String method, String uri, String mount) {
    MockHttpServletRequest request = new MockHttpServletRequest(CONTEXT, method, uri);
    String path = URI.create(uri).getPath();
    request.setServletPath(mount.isEmpty() ? path : mount);
    request.setPathInfo(
        mount.isEmpty() || path.equals(mount) ? null : path.substring(mount.length()));
    request.setHttpServletMapping(
        mount.isEmpty()
            ? new MockHttpServletMapping("", "/", "mvc", MappingMatch.DEFAULT)
            : new MockHttpServletMapping("", mount + "/*", "mvc", MappingMatch.PATH));
    return request;
  }

  /** The name of the handler's method, or one of the two constants. */
  String handlerOf(MockHttpServletRequest request) throws Exception {
    request.clearAttributes();
    if (!ant) {
      ServletRequestPathUtils.parseAndCache(request);
    }
    try {
      HandlerExecutionChain chain = mapping.getHandler(request);
      return chain == null ? NONE : ((HandlerMethod) chain.getHandler()).getMethod().getName();
    } catch (IllegalStateException e) {
      // AntPathMatcher picks a pattern for its own text, and then fails if its regex does not
      // match.
      assertThat(e.getMessage())
          .matches("Ambiguous handler methods.*|Pattern .* is not a match for .*");
      return e.getMessage().startsWith("Ambiguous") ? AMBIGUOUS : NONE;
    }
  }
}
