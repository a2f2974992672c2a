package dev.chainsmith.processor.internal.read;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.NearestName;
import dev.chainsmith.processor.internal.model.Site;
import java.util.Optional;
import java.util.Set;

/** Warns of a well-formed method name that no client is likely to send. */
final class MethodNames {
  /** HTTP's own, beyond those that the default firewall lets in, and WebDAV's. */
  private static final Set<String> RARE =
      Set.of(
          """
          CONNECT QUERY TRACE ACL BASELINE-CONTROL BIND CHECKIN CHECKOUT COPY LABEL LOCK MERGE
          MKACTIVITY MKCALENDAR MKCOL MKREDIRECTREF MKWORKSPACE MOVE ORDERPATCH PROPFIND PROPPATCH
          REBIND REPORT SEARCH UNBIND UNCHECKOUT UNLOCK UPDATE UPDATEREDIRECTREF VERSION-CONTROL
          """
              .split("\\s+"));

  private MethodNames() {}

  static Optional<Finding> check(String method, Site site) {
    if (HttpMethods.STANDARD.contains(method) || RARE.contains(method)) {
      return Optional.empty();
    }
    return Optional.of(
        Key.SUSPICIOUS_DECLARATION
            .at(
                site,
                Text.quote(method)
                    + " is neither a standard nor a WebDAV method, so no ordinary request has it.")
            .fix(
                NearestName.among(HttpMethods.STANDARD, method)
                        .map(meant -> "write " + Text.quote(meant))
                        .orElse("name a method such as \"POST\"")
                    + ", or name none to mean all."));
  }
}
