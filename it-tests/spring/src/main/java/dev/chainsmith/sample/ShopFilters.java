package dev.chainsmith.sample;

import dev.chainsmith.annotations.ChainMember;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.annotation.WebInitParam;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.NameMatchMethodPointcut;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;

/** Several members of one class, and advice for another. */
@Configuration
class ShopFilters {
  @Bean
  @ChainMember(chain = "api", order = 20)
  StampFilter firstStamp() {
    return new StampFilter("first");
  }

  @Bean("renamedStamp")
  @ChainMember(chain = "api", order = 30)
  StampFilter secondStamp() {
    return new StampFilter("second");
  }

  @Bean
  @ChainMember(
      chain = "api",
      order = 40,
      initParams = @WebInitParam(name = "mark", value = "bound"))
  static Filter thirdStamp() {
    return new StampFilter("unbound");
  }

  @Bean
  @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
  static Advisor auditAdvice() {
    NameMatchMethodPointcut pointcut = new NameMatchMethodPointcut();
    pointcut.setMappedName("doFilter");
    pointcut.setClassFilter(AuditFilter.class::isAssignableFrom);
    MethodInterceptor advice =
        call -> {
          if (call.getArguments()[0] instanceof ServletRequest request) {
            Trail.add(request, "advice");
          }
          return call.proceed();
        };
    return new DefaultPointcutAdvisor(pointcut, advice);
  }
}
