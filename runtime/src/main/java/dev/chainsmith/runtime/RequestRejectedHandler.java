package dev.chainsmith.runtime;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Answers a refused request. The default calls {@code sendError(400)}. */
@FunctionalInterface
public interface RequestRejectedHandler {
  /** Writes the response, which is not yet committed. The refusal has already been logged. */
  void handle(
      HttpServletRequest request, HttpServletResponse response, RequestRejectedException rejection)
      throws IOException, ServletException;
}
