package dev.chainsmith.runtime.internal.spring.mvc;

import dev.chainsmith.runtime.internal.endpoints.EndpointChecks;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * Joins Spring MVC by an interceptor, which every handler mapping finds, those of child contexts
 * too.
 */
public final class MvcSupport implements HandlerInterceptor {
  public static final String BEAN_NAME = "chainsmithMvcSupport";
  private final MemberBeans members;
  private final EndpointChecks endpoints;

  public MvcSupport(MemberBeans members, EndpointChecks endpoints) {
    this.members = members;
    this.endpoints = endpoints;
  }

  public MappedInterceptor interceptor() {
    return new MappedInterceptor(null, this);
  }

  public RefusalResolver resolver() {
    return new RefusalResolver(members.context(), members.declared.hasSecurityChains());
  }

  public static boolean isForwardToWelcomePage(HttpServletRequest request) {
    return StaticFiles.isWelcomeForward(
        request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE));
  }

  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException, ServletException {
    SpringsReading.check(request, handler);
    return endpoints.admits(request, response, handler);
  }
}
