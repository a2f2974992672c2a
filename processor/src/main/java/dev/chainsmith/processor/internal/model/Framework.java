package dev.chainsmith.processor.internal.model;

/** What chooses the handler of a request. */
public enum Framework {
  SPRING_MVC,
  JAKARTA_REST,
  SERVLET,
  WEBSOCKET
}
