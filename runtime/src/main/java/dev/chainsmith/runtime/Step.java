package dev.chainsmith.runtime;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/**
 * The rest of a chain from one member on. It is immutable, so a filter may continue twice, or later
 * from another thread.
 */
final class Step implements FilterChain {
  private final Selection selection;
  private final int index;
  private final FilterChain exit;

  private Step(Selection selection, int index, FilterChain exit) {
    this.selection = selection;
    this.index = index;
    this.exit = exit;
  }

  static FilterChain from(Selection selection, int index, FilterChain exit) {
    return index == selection.size ? exit : new Step(selection, index, exit);
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response)
      throws IOException, ServletException {
    run(selection, index, request, response, exit);
  }

  static void run(
      Selection selection,
      int index,
      ServletRequest request,
      ServletResponse response,
      FilterChain exit)
      throws IOException, ServletException {
    selection.members[index].decorated.doFilter(
        request, response, from(selection, index + 1, exit));
  }
}
