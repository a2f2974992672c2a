package dev.chainsmith.runtime.spring;

import org.springframework.security.web.util.matcher.RequestMatcher;

/**
 * The requests that surely go to something declared open: {@code @Unguarded} handlers, what the
 * entries of {@code @ChainConfig(unguarded)} excuse, and error dispatches. With it, the open paths
 * are listed once.
 *
 * <pre>
 * &#64;Bean
 * &#64;ChainMember(order = FilterOrder.AUTHENTICATION)
 * SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
 *   return http.authorizeHttpRequests(rules -&gt; rules
 *           .requestMatchers("/admin/**").hasRole("ADMIN")
 *           .requestMatchers(open).permitAll()
 *           .anyRequest().authenticated())
 *       .build();
 * }
 * </pre>
 *
 * <p>It knows the servlets and handlers. If a filter of yours stands behind the rules and answers a
 * URL by itself, give that URL a rule before this one.
 *
 * <p>It can be injected by this type, and by no other, in the context that imports the generated
 * class. Only Chainsmith implements it.
 */
@SuppressWarnings("exports") // Users need not have Spring Security.
public interface OpenRequests extends RequestMatcher {}
