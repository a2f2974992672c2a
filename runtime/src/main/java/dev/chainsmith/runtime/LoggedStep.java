package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.Text;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;

/** A {@link Step} for debug logging, which says which filter ended the request. */
final class LoggedStep implements FilterChain {
  private final String label;
  private final Selection selection;
  private final int index;
  private final FilterChain exit;
  private volatile boolean entered;

  LoggedStep(String label, Selection selection, int index, FilterChain exit) {
    this.label = label;
    this.selection = selection;
    this.index = index;
    this.exit = exit;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response)
      throws IOException, ServletException {
    entered = true;
    if (index == selection.size) {
      Log.LOGGER.log(Level.DEBUG, label + " passed its filters");
      exit.doFilter(request, response);
      return;
    }
    Member member = selection.members[index];
    LoggedStep next = new LoggedStep(label, selection, index + 1, exit);
    try {
      member.decorated.doFilter(request, response, next);
    } finally {
      if (!next.entered) {
        Log.LOGGER.log(
            Level.DEBUG,
            label
                + (request.isAsyncStarted() ? " was suspended by " : " was ended by ")
                + Text.escape(member.spec.filterName));
      }
    }
  }
}
