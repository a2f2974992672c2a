package dev.chainsmith.it.containers;

import dev.chainsmith.it.containers.harness.Response;
import dev.chainsmith.runtime.FirewalledRequest;
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.RequestRejectedHandler;
import dev.chainsmith.runtime.StrictHttpFirewall;

/** The firewalls that are compared, from the default to one that checks nothing. */
enum Firewalls {
  STRICT,
  LENIENT,
  EVERY_PATH_SWITCH,
  NO_CHECKS;

  HttpFirewall create() {
    return switch (this) {
      case STRICT -> new StrictHttpFirewall();
      case LENIENT -> StrictHttpFirewall.lenient();
      case EVERY_PATH_SWITCH ->
          StrictHttpFirewall.builder()
              .allowSemicolon(true)
              .allowDoubleSlash(true)
              .allowUrlEncodedSlash(true)
              .allowUrlEncodedPeriod(true)
              .allowUrlEncodedPercent(true)
              .allowBackSlash(true)
              .allowNull(true)
              .allowUrlEncodedLineFeed(true)
              .allowUrlEncodedCarriageReturn(true)
              .allowUrlEncodedLineSeparator(true)
              .allowUrlEncodedParagraphSeparator(true)
              .allowOtherControlCharacters(true)
              .build();
      case NO_CHECKS -> FirewalledRequest::new;
    };
  }

  /** A handler whose header tells the proxy's refusals from the container's. */
  static RequestRejectedHandler markingRefusals() {
    return (request, response, rejection) ->
        response.setHeader("X-Refused", rejection.getMessage());
  }

  static boolean refused(Response response) {
    return response.status() == 400 && !response.header("X-Refused").isEmpty();
  }
}
