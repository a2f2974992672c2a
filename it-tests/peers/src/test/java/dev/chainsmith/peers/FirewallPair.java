package dev.chainsmith.peers;

import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.StrictHttpFirewall;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Our firewall and Spring Security's, under the same settings. */
final class FirewallPair {
  static final List<String> SWITCHES =
      List.of(
          "allowSemicolon",
          "allowUrlEncodedSlash",
          "allowUrlEncodedPeriod",
          "allowUrlEncodedPercent",
          "allowDoubleSlash",
          "allowBackSlash",
          "allowNull",
          "allowUrlEncodedLineFeed",
          "allowUrlEncodedCarriageReturn",
          "allowUrlEncodedLineSeparator",
          "allowUrlEncodedParagraphSeparator",
          "unsafeAllowAnyHttpMethod");

  /** Whether each firewall let something pass. */
  record Verdicts(boolean spring, boolean ours) {}

  /** Something that an application does with a response. */
  interface Write {
    void to(HttpServletResponse response) throws IOException;
  }

  final org.springframework.security.web.firewall.StrictHttpFirewall spring =
      new org.springframework.security.web.firewall.StrictHttpFirewall();
  final StrictHttpFirewall.Builder ours = StrictHttpFirewall.builder();

  /** Turns switches on by name, which also shows that the names correspond as documented. */
  FirewallPair(Collection<String> switches) throws ReflectiveOperationException {
    for (String name : switches) {
      String setter =
          "set"
              + Character.toUpperCase(name.charAt(0))
              + name.substring(1).replace("Double", "UrlEncodedDouble");
      spring.getClass().getMethod(setter, boolean.class).invoke(spring, true);
      ours.getClass().getMethod(name, boolean.class).invoke(ours, true);
    }
  }

  Verdicts on(HttpServletRequest request) {
    return reading(request, checked -> {});
  }

  Verdicts reading(HttpServletRequest request, Consumer<HttpServletRequest> read) {
    return new Verdicts(
        passes(() -> read.accept(spring.getFirewalledRequest(request))),
        passes(() -> read.accept(ours.build().getFirewalledRequest(request))));
  }

  Verdicts writing(Write write) throws IOException {
    HttpServletResponse container =
        (HttpServletResponse)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {HttpServletResponse.class},
                (self, method, arguments) ->
                    arguments[0] instanceof Supplier<?> trailers ? trailers.get() : null);
    return new Verdicts(
        writes(write, spring.getFirewalledResponse(container)),
        writes(write, ours.build().getFirewalledResponse(container)));
  }

  private static boolean passes(Runnable check) {
    try {
      check.run();
      return true;
    } catch (RequestRejectedException
        | org.springframework.security.web.firewall.RequestRejectedException refused) {
      return false;
    }
  }

  private static boolean writes(Write write, HttpServletResponse response) throws IOException {
    try {
      write.to(response);
      return true;
    } catch (IllegalArgumentException refused) {
      return false;
    }
  }
}
