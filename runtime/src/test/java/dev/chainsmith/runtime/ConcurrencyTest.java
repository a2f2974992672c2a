package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.recorder;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

class ConcurrencyTest {
  private static final int THREADS = 64;
  private static final int REQUESTS_EACH = 1_000_000 / THREADS;

  @Test
  void aMillionRequestsOnManyThreadsEachSeeTheirOwnFilters() throws Exception {
    FilterChainProxy proxy = aChainForEachThread();
    CyclicBarrier start = new CyclicBarrier(THREADS);
    List<Callable<Integer>> clients = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int client = i;
      clients.add(
          () -> {
            start.await();
            return correctAnswers(proxy, client);
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    int correct = 0;
    try {
      for (Future<Integer> answers : pool.invokeAll(clients)) {
        correct += answers.get();
      }
    } finally {
      pool.shutdownNow();
    }
    assertThat(correct).isEqualTo(1_000_000);
  }

  /** Odd chains have a matcher, and the members vary, so that every way of selecting is shared. */
  private static FilterChainProxy aChainForEachThread() {
    FilterChainProxy.Builder builder =
        withFilters("shared", "deep").matcher("t", RequestMatchers.path("/t*/**"));
    for (int i = 0; i < THREADS; i++) {
      ChainSpec chain = ChainSpec.named("c" + i).pattern("/t" + i + "/**");
      builder
          .filter("own" + i, recorder("own" + i))
          .chain(i % 2 == 0 ? chain : chain.matcher("t"))
          .member("shared")
          .member("own" + i);
      if (i % 4 > 1) {
        builder.member(MemberSpec.of("deep").pattern("/**/a/**/b"));
      }
    }
    return builder.build();
  }

  private static int correctAnswers(FilterChainProxy proxy, int client)
      throws IOException, ServletException {
    MockHttpServletRequest request = request("GET", "/");
    MockHttpServletResponse response = new MockHttpServletResponse();
    FilterChain application =
        (in, out) ->
            Traffic.note(in, (String) in.getAttribute(FilterChainProxy.CHAIN_NAME_ATTRIBUTE));
    int correct = 0;
    for (int n = 0; n < REQUESTS_EACH; n++) {
      int chain = (client + n) % THREADS;
      boolean deep = n % 3 == 0;
      request.setRequestURI("/t" + chain + (deep ? "/a/x/b" : "/%61"));
      request.clearAttributes();
      proxy.doFilter(request, response, application);
      String expected =
          "shared own" + chain + (deep && chain % 4 > 1 ? " deep" : "") + " c" + chain;
      correct += expected.equals(request.getAttribute("trail")) ? 1 : 0;
    }
    return correct;
  }
}
