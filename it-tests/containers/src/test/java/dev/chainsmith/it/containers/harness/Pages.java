package dev.chainsmith.it.containers.harness;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Maps servlets that are written as lambdas. */
public final class Pages {
  /** A servlet's work, for any method. */
  @FunctionalInterface
  public interface Page {
    void serve(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException;
  }

  private Pages() {}

  /** Maps a servlet that answers with the {@link Trail}, then its own name in brackets. */
  public static void echo(ServletContext context, String name, String... mappings) {
    add(context, name, (request, response) -> write(request, response, name), mappings);
  }

  public static void add(ServletContext context, String name, Page page, String... mappings) {
    ServletRegistration.Dynamic registration = context.addServlet(name, new PageServlet(page));
    registration.setAsyncSupported(true);
    if (mappings.length > 0 && !registration.addMapping(mappings).isEmpty()) {
      throw new IllegalStateException("A mapping of " + name + " is taken");
    }
  }

  public static void write(ServletRequest request, ServletResponse response, String text)
      throws IOException {
    response.setContentType("text/plain;charset=UTF-8");
    response.getWriter().write(Trail.of(request) + "[" + text + "]");
  }

  @SuppressWarnings("serial") // It is never serialised.
  private static final class PageServlet extends HttpServlet {
    private final Page page;

    PageServlet(Page page) {
      this.page = page;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException {
      page.serve(request, response);
    }
  }
}
