package dev.chainsmith.peers;

import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.MemberSpec;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.util.UriUtils;

/** Asks one proxy which of many patterns match, so that they share its index as real ones do. */
final class PatternProbe {
  private final MockServletContext context = new MockServletContext();
  private final BitSet ran = new BitSet();
  private final FilterChainProxy proxy;

  /** Gives each pattern two members: one that it selects, and one that it excludes. */
  PatternProbe(List<String> patterns, boolean ignoreCase, boolean strictTrailingSlash) {
    FilterChainProxy.Builder builder =
        FilterChainProxy.builder()
            .ignoreCase(ignoreCase)
            .strictTrailingSlash(strictTrailingSlash)
            .chain(ChainSpec.named("all"));
    for (int i = 0; i < patterns.size(); i++) {
      builder.member(recorder(builder, 2 * i).pattern(patterns.get(i)));
      builder.member(recorder(builder, 2 * i + 1).exclude(patterns.get(i)));
    }
    proxy = builder.build();
  }

  private MemberSpec recorder(FilterChainProxy.Builder builder, int bit) {
    builder.filter(
        "f" + bit,
        (request, response, chain) -> {
          ran.set(bit);
          chain.doFilter(request, response);
        });
    return MemberSpec.of("f" + bit);
  }

  static String encode(String path) {
    return UriUtils.encodePath(path, StandardCharsets.UTF_8);
  }

  void send(String path) throws IOException, ServletException {
    MockHttpServletRequest request = new MockHttpServletRequest(context, "GET", encode(path));
    request.setServletPath(path);
    ran.clear();
    proxy.doFilter(request, new MockHttpServletResponse(), (in, out) -> {});
  }

  boolean selected(int pattern) {
    return ran.get(2 * pattern);
  }

  boolean exempted(int pattern) {
    return !ran.get(2 * pattern + 1);
  }
}
