/** Routes each request to its filter chain. */
module dev.chainsmith.runtime {
  requires transitive dev.chainsmith.annotations;
  requires transitive jakarta.servlet;
  requires static org.jspecify;
  requires static jakarta.ws.rs;
  requires static jersey.common;
  requires static jersey.server;
  requires static micrometer.commons;
  requires static micrometer.core;
  requires static micrometer.observation;
  requires static spring.aop;
  requires static spring.beans;
  requires static spring.boot;
  requires static spring.boot.actuator.autoconfigure;
  requires static spring.boot.autoconfigure;
  requires static spring.context;
  requires static spring.core;
  requires static spring.expression;
  requires static spring.security.core;
  requires static spring.security.web;
  requires static spring.web;
  requires static spring.webmvc;

  exports dev.chainsmith.runtime;
  exports dev.chainsmith.runtime.spring;

  provides jakarta.servlet.ServletContainerInitializer with
      dev.chainsmith.runtime.internal.container.LastFilter,
      dev.chainsmith.runtime.internal.jetty.OnDeployment;

  opens dev.chainsmith.runtime.internal.access.report to
      spring.beans,
      spring.context,
      spring.core;
  opens dev.chainsmith.runtime.internal.jersey;
  opens dev.chainsmith.runtime.internal.spring to
      spring.beans,
      spring.context,
      spring.core;
  opens dev.chainsmith.runtime.internal.spring.boot to
      spring.beans,
      spring.context,
      spring.core;
  opens dev.chainsmith.runtime.internal.endpoints to
      spring.beans,
      spring.context,
      spring.core;
  opens dev.chainsmith.runtime.internal.spring.mvc to
      spring.beans,
      spring.context,
      spring.core;
  opens dev.chainsmith.runtime.internal.spring.members to
      spring.beans,
      spring.context,
      spring.core;
  opens dev.chainsmith.runtime.internal.spring.deployment to
      spring.beans,
      spring.context,
      spring.core;
  opens dev.chainsmith.runtime.internal.security to
      spring.beans,
      spring.context,
      spring.core;
}
