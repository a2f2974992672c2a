package dev.chainsmith.runtime.spring;

/**
 * A bean of this type runs on the request's thread when the outermost dispatch leaves the proxy,
 * however it ends. Several run by their {@code @Order}.
 *
 * <pre>
 * &#64;Bean
 * CleanUpHook forgetTenant() {
 *   return Tenant::clear;
 * }
 * </pre>
 */
@FunctionalInterface
public interface CleanUpHook extends Runnable {}
