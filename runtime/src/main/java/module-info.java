/** Routes each request to its filter chain. */
module dev.chainsmith.runtime {
  requires transitive dev.chainsmith.annotations;
  requires transitive jakarta.servlet;
  requires static org.jspecify;
  requires static micrometer.observation;
  requires static spring.aop;
  requires static spring.beans;
  requires static spring.boot;
  requires static spring.context;
  requires static spring.core;
  requires static spring.security.core;
  requires static spring.web;

  exports dev.chainsmith.runtime;
  exports dev.chainsmith.runtime.spring;

  opens dev.chainsmith.runtime.internal.spring to
      spring.beans,
      spring.context,
      spring.core;
}
