package dev.chainsmith.processor.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.MemberSpec;
import dev.chainsmith.runtime.StrictHttpFirewall;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** Sends requests through a real proxy, and sees what they meet. */
final class Rig {
  /** The chain is null for a request that was denied. */
  record Outcome(String chain, List<String> filters) {}

  private final FilterChainProxy.Builder builder;
  private final Reused request = new Reused();
  private final HttpServletResponse response =
      new HttpServletResponseWrapper(new MockHttpServletResponse()) {
        @Override
        public void sendError(int status) {
          assertThat(status).as("the status of %s", request.current).isEqualTo(403);
        }
      };
  private FilterChainProxy proxy;
  private List<String> ran;
  private String chain;
  private int answers;

  private Rig(Settings settings) {
    builder =
        FilterChainProxy.builder()
            .firewall(StrictHttpFirewall.builder().unsafeAllowAnyHttpMethod(true).build())
            .ignoreCase(settings.ignoreCase())
            .strictTrailingSlash(settings.strictTrailingSlash());
  }

  /** Each seat gets a filter of its own, named by its membership's site, to tell repeats apart. */
  static Rig of(RoutingTable table, List<Component> matchers) {
    Rig rig = new Rig(table.declarations().settings());
    rig.builder.denyUnmatched(table.declarations().settings().denyUnmatched());
    for (int i = 0; i < matchers.size(); i++) {
      int bit = 1 << i;
      if (table.declarations().matchers().contains(matchers.get(i))) {
        rig.builder.matcher(matchers.get(i).name(), request -> (rig.answers & bit) != 0);
      }
    }
    for (RoutingTable.Route route : table.routes()) {
      ChainSpec spec = chainSpec(route.name(), route.scope());
      // The builder refuses a chain that plainly hides the rest, and those must be tried too.
      if (route.scope().patterns().isEmpty()
          || route.scope().patterns().stream().anyMatch(PatternUse::coversEveryPath)) {
        spec = spec.exclude("/never-sent");
      }
      for (Component matcher : route.matchers()) {
        spec = spec.matcher(matcher.name());
      }
      rig.builder.chain(route.unfiltered() ? spec.unfiltered() : spec);
      route.placements().forEach(each -> rig.builder.member(rig.memberSpec(each.membership())));
    }
    table
        .unmatched()
        .forEach(each -> rig.builder.unmatchedMember(rig.memberSpec(each.membership())));
    rig.proxy = rig.builder.build();
    return rig;
  }

  /** The paths that the runtime takes a pattern to match. */
  static Predicate<String> matching(String pattern, boolean exemption, Settings settings) {
    Rig rig = new Rig(settings);
    ChainSpec spec = ChainSpec.named("hit").pattern(pattern);
    if (exemption) {
      rig.builder.chain(spec.unfiltered());
    } else {
      rig.builder.chain(spec).member("filter").filter("filter", rig.recording("filter"));
    }
    rig.proxy = rig.builder.build();
    return path -> rig.send(new Request("GET", path, Dispatch.REQUEST), 0).chain().equals("hit");
  }

  private static ChainSpec chainSpec(String name, Scope scope) {
    ChainSpec spec = ChainSpec.named(name).exclude(array(scope.excludeTexts()));
    spec = scope.patterns().isEmpty() ? spec : spec.pattern(array(scope.patternTexts()));
    return scope.methods().isEmpty() ? spec : spec.methods(array(scope.methods()));
  }

  private MemberSpec memberSpec(Membership membership) {
    String name = String.valueOf(membership.site().annotation());
    if (!builder.hasFilter(name)) {
      builder.filter(name, recording(name));
    }
    Scope scope = membership.scope();
    DispatcherType[] types =
        membership.dispatchers().stream()
            .map(each -> DispatcherType.valueOf(each.name()))
            .toArray(DispatcherType[]::new);
    MemberSpec spec =
        MemberSpec.of(name).exclude(array(scope.excludeTexts())).dispatchers(types[0], types);
    spec = scope.patterns().isEmpty() ? spec : spec.pattern(array(scope.patternTexts()));
    return scope.methods().isEmpty() ? spec : spec.methods(array(scope.methods()));
  }

  private Filter recording(String name) {
    return (request, response, next) -> {
      ran.add(name);
      next.doFilter(request, response);
    };
  }

  private static String[] array(List<String> values) {
    return values.toArray(new String[0]);
  }

  /** Each bit of the answers is what one matcher says. */
  Outcome send(Request sent, int matcherAnswers) {
    request.current = sent;
    answers = matcherAnswers;
    ran = new ArrayList<>(4);
    chain = null;
    try {
      proxy.doFilter(
          request,
          response,
          (arrived, unused) ->
              chain = (String) arrived.getAttribute(FilterChainProxy.CHAIN_NAME_ATTRIBUTE));
    } catch (IOException | ServletException e) {
      throw new AssertionError(e);
    }
    return new Outcome(chain, ran);
  }

  private static final class Reused extends HttpServletRequestWrapper {
    private static final MockHttpServletRequest BLANK = new MockHttpServletRequest();

    Request current;

    Reused() {
      super(BLANK);
    }

    @Override
    public String getMethod() {
      return current.method();
    }

    @Override
    public String getRequestURI() {
      String path = current.path();
      for (int i = 0; i < path.length(); i++) {
        char c = path.charAt(i);
        if (c > 'z' || (!Character.isLetterOrDigit(c) && c != '/' && c != '.')) {
          return current.toString().split(" ", -1)[1];
        }
      }
      return path;
    }

    @Override
    public String getServletPath() {
      return current.path();
    }

    @Override
    public DispatcherType getDispatcherType() {
      return DispatcherType.valueOf(current.dispatch().name());
    }
  }
}
