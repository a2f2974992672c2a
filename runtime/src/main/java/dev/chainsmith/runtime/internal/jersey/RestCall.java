package dev.chainsmith.runtime.internal.jersey;

import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The resource method that Jersey is about to call.
 *
 * @param way the locators that led to it, and last the method itself
 * @param endsInLocator whether that method is a locator, whose resource is not known yet
 * @param mount the path of Jersey's servlet or filter
 * @param template the resource's path below that
 * @param runtime the class of Jersey's servlet or filter
 */
public record RestCall(
    List<Step> way,
    boolean endsInLocator,
    String httpMethod,
    String mount,
    String template,
    Class<?> runtime) {
  private static final String CHECK = RestCall.class.getName() + ".check";
  private static final String CHECKED = RestCall.class.getName() + ".checked.";

  public record Step(Class<?> type, Method method) {}

  /** Says whether a call may go on. */
  public interface Check {
    boolean admits(HttpServletRequest request, RestCall call);
  }

  public static boolean isPreflight(String method, UnaryOperator<@Nullable String> headers) {
    return method.equals("OPTIONS")
        && headers.apply("Origin") != null
        && headers.apply("Access-Control-Request-Method") != null;
  }

  public static void checkOn(ServletContext server, Check check) {
    server.setAttribute(CHECK, check);
  }

  static @Nullable Check checkOf(ServletContext server) {
    return server.getAttribute(CHECK) instanceof Check check ? check : null;
  }

  static void noteChecked(ServletContext server, boolean isFilter, String name) {
    server.setAttribute(CHECKED + isFilter + name, true);
  }

  /** Whether the servlet or filter of this name has started, and puts each call to the check. */
  public static boolean areCheckedBy(ServletContext server, boolean isFilter, String name) {
    return server.getAttribute(CHECKED + isFilter + name) != null;
  }
}
