package dev.chainsmith.demo;

import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** A page that says which chain its request went through. */
abstract class Page extends HttpServlet {
  private static final long serialVersionUID = 1;

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    response.setContentType("text/plain");
    response
        .getWriter()
        .println("Served in chain " + request.getAttribute(FilterChainProxy.CHAIN_NAME_ATTRIBUTE));
  }
}
