package dev.chainsmith.sample;

import jakarta.servlet.ServletRequest;
import java.util.Objects;

/** The marks that filters have left on a request. */
public final class Trail {
  private static final String ATTRIBUTE = Trail.class.getName();

  private Trail() {}

  public static void add(ServletRequest request, String mark) {
    request.setAttribute(ATTRIBUTE, (of(request) + " " + mark).strip());
  }

  public static String of(ServletRequest request) {
    return Objects.toString(request.getAttribute(ATTRIBUTE), "");
  }
}
