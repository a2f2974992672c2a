package dev.chainsmith.sample;

import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.annotations.FilterOrder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.authentication.dao.DaoAuthenticationProvider;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.authentication.www.BasicAuthenticationEntryPoint;
import org.springframework.security.web.authentication.www.BasicAuthenticationFilter;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;
import org.springframework.security.web.context.SecurityContextHolderFilter;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfTokenRequestAttributeHandler;
import org.springframework.security.web.savedrequest.NullRequestCache;

/** A chain made of Spring Security's filters. */
@Configuration(proxyBeanMethods = false)
class AccountSecurity {
  @Bean
  UserDetailsService users() {
    return new InMemoryUserDetailsManager(
        User.withUsername("ada").password("{noop}secret").roles("OWNER").build(),
        User.withUsername("bob").password("{noop}secret").roles("GUEST").build());
  }

  @Bean
  @ChainMember(chain = "account", order = FilterOrder.CONTEXT)
  SecurityContextHolderFilter contextHolder() {
    return new SecurityContextHolderFilter(new RequestAttributeSecurityContextRepository());
  }

  @Bean
  @ChainMember(chain = "account", order = FilterOrder.CSRF)
  CsrfFilter csrf() {
    CsrfFilter filter = new CsrfFilter(new CookieCsrfTokenRepository());
    filter.setRequestHandler(new CsrfTokenRequestAttributeHandler());
    return filter;
  }

  @Bean
  @ChainMember(chain = "account", order = FilterOrder.AUTHENTICATION)
  BasicAuthenticationFilter basic(UserDetailsService users) {
    return new BasicAuthenticationFilter(
        new ProviderManager(new DaoAuthenticationProvider(users)), challenge());
  }

  @Bean
  @ChainMember(chain = "account", order = FilterOrder.EXCEPTION_TRANSLATION)
  ExceptionTranslationFilter translation() {
    return new ExceptionTranslationFilter(challenge(), new NullRequestCache());
  }

  @Bean
  @ChainMember(chain = "account", order = FilterOrder.AUTHORIZATION)
  AuthorizationFilter authorization() {
    return new AuthorizationFilter(AuthorityAuthorizationManager.hasRole("OWNER"));
  }

  private static BasicAuthenticationEntryPoint challenge() {
    BasicAuthenticationEntryPoint challenge = new BasicAuthenticationEntryPoint();
    challenge.setRealmName("shop");
    return challenge;
  }
}
