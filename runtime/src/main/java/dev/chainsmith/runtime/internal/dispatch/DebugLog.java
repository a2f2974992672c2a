package dev.chainsmith.runtime.internal.dispatch;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.routing.Selection;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;

/** Logs a dispatch's chain, and the filter that ended it. */
record DebugLog(Dispatch dispatch, String label) implements StepWatcher {
  static void follow(Dispatch dispatch) {
    String label = Log.describe(dispatch.request);
    Selection selection = dispatch.selection;
    if (selection == Selection.DENIED) {
      Log.LOGGER.log(Level.DEBUG, label + " matches no chain and is denied");
      return;
    }
    Log.LOGGER.log(
        Level.DEBUG,
        label
            + " goes to chain "
            + Text.quote(selection.chainName)
            + " "
            + Text.escape(selection.names().toString()));
    dispatch.watch(new DebugLog(dispatch, label));
  }

  @Override
  public void around(int index, ServletRequest request, ServletResponse response, FilterChain step)
      throws IOException, ServletException {
    if (index == dispatch.selection.size) {
      Log.LOGGER.log(Level.DEBUG, label + " passed its filters");
      step.doFilter(request, response);
      return;
    }
    try {
      step.doFilter(request, response);
    } finally {
      if (dispatch.passed() <= index) {
        Log.LOGGER.log(
            Level.DEBUG,
            label
                + (request.isAsyncStarted() ? " was suspended by " : " was ended by ")
                + Text.escape(dispatch.selection.members[index].rule.filterName()));
      }
    }
  }
}
