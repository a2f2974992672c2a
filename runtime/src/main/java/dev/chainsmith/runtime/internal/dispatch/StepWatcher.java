package dev.chainsmith.runtime.internal.dispatch;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/** Surrounds each step of one dispatch: every member, and last the application. */
public interface StepWatcher {
  /**
   * Runs the step.
   *
   * @param index that of a member in the selection, or its size for the application
   */
  void around(int index, ServletRequest request, ServletResponse response, FilterChain step)
      throws IOException, ServletException;
}
