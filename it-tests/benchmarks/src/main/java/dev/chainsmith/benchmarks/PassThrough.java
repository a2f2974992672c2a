package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import java.util.List;

/** Filters that do nothing. Each has its own class, so that calls to them are not all inlined. */
public final class PassThrough {

  private PassThrough() {}

  public static Filter named(String name) {
    return switch (name) {
      case "a" -> (request, response, chain) -> chain.doFilter(request, response);
      case "b" -> (request, response, chain) -> chain.doFilter(request, response);
      case "c" -> (request, response, chain) -> chain.doFilter(request, response);
      case "d" -> (request, response, chain) -> chain.doFilter(request, response);
      case "e" -> (request, response, chain) -> chain.doFilter(request, response);
      case "f" -> (request, response, chain) -> chain.doFilter(request, response);
      case "g" -> (request, response, chain) -> chain.doFilter(request, response);
      case "h" -> (request, response, chain) -> chain.doFilter(request, response);
      default -> throw new IllegalArgumentException("No filter is named " + name);
    };
  }

  /** The filters that the current request is inside of, from the innermost outwards. */
  static List<String> onTheStack() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(frame -> frame.getClassName().equals(PassThrough.class.getName()))
                    .map(StackWalker.StackFrame::getMethodName)
                    .filter(method -> method.startsWith("lambda$named"))
                    .toList());
  }
}
