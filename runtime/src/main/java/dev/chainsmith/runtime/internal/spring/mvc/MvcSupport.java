package dev.chainsmith.runtime.internal.spring.mvc;

import dev.chainsmith.runtime.internal.dispatch.Plugs;
import dev.chainsmith.runtime.internal.spring.Definitions;
import dev.chainsmith.runtime.internal.spring.MemberBeans;
import dev.chainsmith.runtime.internal.spring.endpoints.EndpointChecks;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * Joins Spring MVC by an interceptor, which every handler mapping finds, those of child contexts
 * too.
 */
public final class MvcSupport
    implements HandlerInterceptor,
        SmartInitializingSingleton,
        ApplicationListener<ContextRefreshedEvent> {
  public static final String BEAN_NAME = "chainsmithMvcSupport";

  private final MemberBeans members;
  private final EndpointChecks endpoints;

  public MvcSupport(MemberBeans members) {
    this.members = members;
    endpoints = new EndpointChecks(members);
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
    plugs.onEntry.add(endpoints::follow);
    plugs.welcomeForwards.add(
        request ->
            StaticFiles.isWelcomeForward(
                request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)));
  }

  /** Before Boot opens the port. */
  @Override
  public void afterSingletonsInstantiated() {
    endpoints.start(members.context());
  }

  @Override
  public void onApplicationEvent(ContextRefreshedEvent event) {
    ApplicationContext context = event.getApplicationContext();
    if (context instanceof WebApplicationContext
        && !context.equals(members.context())
        && !context.containsLocalBean(BEAN_NAME)) {
      endpoints.start(context);
    }
  }

  @Override
  public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException {
    SpringsReading.check(request, handler);
    return endpoints.admits(request, response, handler);
  }
}
