package dev.chainsmith.runtime.internal.spring.mvc;

import dev.chainsmith.runtime.internal.dispatch.Plugs;
import dev.chainsmith.runtime.internal.spring.Definitions;
import dev.chainsmith.runtime.internal.spring.MemberBeans;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.ParameterizableViewController;

/**
 * Joins Spring MVC by an interceptor, which every handler mapping finds, those of child contexts
 * too.
 */
public final class MvcSupport implements HandlerInterceptor {
  public static final String BEAN_NAME = "chainsmithMvcSupport";

  private final MemberBeans members;

  public MvcSupport(MemberBeans members) {
    this.members = members;
  }

  public static void define(Definitions define, ListableBeanFactory beans) {
    define.bean(BEAN_NAME, MvcSupport.class, MemberBeans.BEAN_NAME);
    define.product("chainsmithInterceptor", MappedInterceptor.class, BEAN_NAME, "interceptor");
    // As the only resolver, ours would switch off MVC's default ones.
    if (beans.getBeanNamesForType(HandlerExceptionResolver.class, true, false).length > 0) {
      define.product("chainsmithRefusalResolver", RefusalResolver.class, BEAN_NAME, "resolver");
    }
  }

  public MappedInterceptor interceptor() {
    return new MappedInterceptor(null, this);
  }

  public RefusalResolver resolver() {
    return new RefusalResolver(members.context(), members.declared.hasSecurityChains());
  }

  public void addTo(Plugs plugs) {
    plugs.welcomeForwards.add(MvcSupport::isForwardToWelcomePage);
  }

  private static boolean isForwardToWelcomePage(HttpServletRequest request) {
    return request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
            instanceof ParameterizableViewController page
        && "forward:index.html".equals(page.getViewName());
  }

  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException {
    SpringsReading.check(request, handler);
    return true;
  }
}
