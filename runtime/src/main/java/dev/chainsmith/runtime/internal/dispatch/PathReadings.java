package dev.chainsmith.runtime.internal.dispatch;

import dev.chainsmith.runtime.internal.firewall.Handshakes;
import dev.chainsmith.runtime.internal.firewall.OtherReading;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.routing.Member;
import dev.chainsmith.runtime.internal.routing.Route;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.Selection;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Selects by every reading of a path, so that none of them misses a filter. */
public final class PathReadings {
  private static final String ONE_CHAIN = "put both paths in one chain";

  private PathReadings() {}

  public static Selection select(Router router, HttpServletRequest checked) {
    return select(router, checked, RequestPath.ofChecked(checked), checked.getDispatcherType());
  }

  static Selection select(
      Router router, HttpServletRequest checked, RequestPath path, DispatcherType type) {
    Selection selection = router.select(checked, path.decoded, type);
    if (path.joined != null
        && !selection.runsTheSameAs(selectAs(router, checked, path.joined, type))) {
      throw PathRule.refusal(
          "the filters depend on whether an encoded slash or a backslash separates segments");
    }
    if (path.mapped == null) {
      return selection;
    }
    Selection ofMapped = selectAs(router, checked, path.mapped, type);
    String context = checked.getContextPath();
    String moved =
        path.mapped.endsWith(path.decoded)
            ? path.mapped.substring(0, path.mapped.length() - path.decoded.length())
            : "";
    return stricter(
        selection,
        ofMapped,
        path.mapped,
        !moved.isEmpty() && context != null && context.endsWith(moved)
            ? "a filter ahead of the proxy moved "
                + moved
                + " into getContextPath(), and must take it off getServletPath() too"
            : ONE_CHAIN);
  }

  static Selection selectAs(
      Router router, HttpServletRequest request, String path, DispatcherType type) {
    return router.select(new OtherReading(request, path), path, type);
  }

  /**
   * A WebSocket endpoint is proved for {@code GET}, and so a handshake needs all that a GET gets.
   */
  static void checkHandshake(
      Router router, Dispatch dispatch, HttpServletRequest checked, String path) {
    if (!router.tellsMethodsApart
        || "GET".equals(checked.getMethod())
        || !Handshakes.isOne(dispatch.request)) {
      return;
    }
    HttpServletRequest asGet =
        new HttpServletRequestWrapper(checked) {
          @Override
          public String getMethod() {
            return "GET";
          }
        };
    if (!dispatch.selection.isAtLeastAsStrictAs(selectAs(router, asGet, path, dispatch.type))) {
      throw PathRule.refusal(
          "a WebSocket handshake by this method would skip filters that a GET runs");
    }
  }

  /**
   * Members for clients' requests would miss the forward to a welcome page. This adds those that
   * the page calls for and that the folder did not get.
   */
  static Selection ofWelcomePage(
      Router router, HttpServletRequest checked, String page, Selection folder, Selection forward) {
    Selection due =
        stricter(folder, selectAs(router, checked, page, DispatcherType.REQUEST), page, ONE_CHAIN);
    if (due == Selection.DENIED) {
      return due;
    }
    List<Member> members = new ArrayList<>();
    for (int i = 0; i < due.size; i++) {
      String name = due.members[i].rule.filterName();
      if (!folder.has(name) && !forward.has(name)) {
        members.add(due.members[i]);
      }
    }
    members.addAll(Arrays.asList(forward.members).subList(0, forward.size));
    for (Route route : router.routes) {
      if (route.rule.name().equals(forward.chainName)) {
        members.sort(Comparator.comparingInt(route.members::indexOf));
      }
    }
    return new Selection(due.chainName, members.toArray(new Member[0]), members.size());
  }

  private static Selection stricter(
      Selection ofUri, Selection ofServed, String served, String fix) {
    if (ofUri.isAtLeastAsStrictAs(ofServed)) {
      return ofUri;
    }
    if (ofServed.isAtLeastAsStrictAs(ofUri)) {
      return ofServed;
    }
    throw PathRule.refusal(
        "the URI selects "
            + ofUri.names()
            + ", but the container serves "
            + served
            + ", which selects "
            + ofServed.names()
            + "; "
            + fix);
  }
}
