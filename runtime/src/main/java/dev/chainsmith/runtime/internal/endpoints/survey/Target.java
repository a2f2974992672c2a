package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.runtime.internal.jersey.RestCall;
import jakarta.servlet.Servlet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a request may reach. */
public sealed interface Target {
  /**
   * A handler of Spring MVC's.
   *
   * @param mount the path of its dispatcher, or empty
   * @param pattern its mapping below that, where its handler mapping tells
   */
  record Handler(Object handler, String mount, @Nullable String pattern) implements Target {}

  /** A servlet that is judged as a whole, by the methods of its class. */
  record OfServlet(Class<?> type) implements Target {}

  /** A resource method that its REST runtime has matched. */
  record Resource(RestCall call) implements Target {}

  /** A REST runtime that does not tell which method it matches. Its mount may be unknown too. */
  record AnyResource(@Nullable String mount, Class<?> runtime) implements Target {
    public AnyResource(@Nullable String mount) {
      this(mount, Servlet.class);
    }
  }

  /** A WebSocket endpoint, whose class the container may not tell. */
  record Socket(@Nullable Class<?> type) implements Target {}

  /** A file, a folder or a JSP that the container serves. */
  record File() implements Target {}

  /** One of these servlets, on a container that does not tell which. */
  record AnyServlet(List<Class<?>> types) implements Target {}
}
