package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

class DispatchTest {
  private final RequestRejectedException refusal = new RequestRejectedException("late");

  private final List<String> events = new ArrayList<>();
  private final FilterChainProxy.Builder builder =
      withFilters("f").chain(ChainSpec.named("web")).member("f");

  @Test
  void aRefusalIsABare400AndNothingRuns() {
    Traffic.Result result = get(builder.build(), "/a;b");
    assertThat(result.status()).isEqualTo(400);
    assertThat(result.response().isCommitted()).isTrue();
    assertThat(result.response().getErrorMessage()).isNull();
    assertThat(result.filters()).isEmpty();
    assertThat(result.served()).isFalse();
  }

  @Test
  void aLateRefusalKeepsTheHeadersThatDoNotDescribeTheContent() {
    MockHttpServletResponse response =
        send(
                builder.build(),
                request("GET", "/a"),
                (in, out) -> {
                  HttpServletResponse http = (HttpServletResponse) out;
                  http.addHeader("Vary", "Origin");
                  http.addHeader("Vary", "Cookie");
                  http.addHeader("Content-Security-Policy", "default-src 'none'");
                  http.addHeader("Content-Disposition", "attachment");
                  http.addHeader("ETag", "1");
                  throw refusal;
                })
            .response();
    assertThat(response.getStatus()).isEqualTo(400);
    assertThat(response.getHeaderNames()).containsExactly("Vary", "Content-Security-Policy");
    assertThat(response.getHeaders("Vary")).containsExactly("Origin", "Cookie");
  }

  @Test
  void aRefusalCompletesASuspendedRequest() {
    MockHttpServletRequest request = request("GET", "/a");
    request.setAsyncSupported(true);
    send(
        builder.build(),
        request,
        (in, out) -> {
          in.startAsync();
          throw refusal;
        });
    assertThat(request.isAsyncStarted()).isFalse();
  }

  @Test
  void aHandlerAnswersALateWrappedRefusalOnACleanResponse() {
    builder.requestRejectedHandler(
        (request, response, rejection) -> response.getWriter().print(rejection.getMessage()));
    Traffic.Result result =
        send(
            builder.build(),
            request("GET", "/"),
            (request, response) -> {
              response.getWriter().print("half a page");
              throw new ServletException(new IllegalStateException(refusal));
            });
    assertThat(result.status()).isEqualTo(400);
    assertThat(result.response().getContentAsByteArray())
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("late");
  }

  @Test
  void aRefusalAfterTheResponseIsCommittedGoesToTheContainer() {
    FilterChain application =
        (request, response) -> {
          response.flushBuffer();
          throw refusal;
        };
    assertThatThrownBy(() -> send(builder.build(), request("GET", "/"), application))
        .isSameAs(refusal);
  }

  @Test
  void aRefusalInANestedDispatchIsAnsweredOnceByTheOutermost() {
    FilterChainProxy proxy =
        builder
            .requestRejectedHandler(
                (request, response, rejection) -> events.add(request.getRequestURI()))
            .build();
    Traffic.Result result =
        send(proxy, request("GET", "/outer"), (request, response) -> get(proxy, "/a;b"));
    assertThat(result.status()).isEqualTo(400);
    assertThat(events).containsExactly("/outer");
  }

  @Test
  void aRefusalInAnErrorPageDoesNotAskForThePageAgain() {
    Traffic.Result result =
        send(
            builder.build(),
            request(DispatcherType.ERROR, "/error"),
            (request, response) -> {
              throw refusal;
            });
    assertThat(result.response().isCommitted()).isFalse();
  }

  @Test
  void otherExceptionsPassEvenIfTheirCausesFormALoop() {
    RuntimeException first = new RuntimeException();
    first.initCause(new RuntimeException(first));
    assertThat(
            catchThrowable(
                () ->
                    send(
                        builder.build(),
                        request("GET", "/"),
                        (request, response) -> {
                          throw first;
                        })))
        .isSameAs(first);
  }

  @Test
  void hooksRunOnceWhenTheOutermostDispatchLeavesHoweverItEnds() {
    FilterChainProxy proxy =
        builder
            .cleanUp(
                () -> {
                  throw new IllegalStateException("a broken hook");
                })
            .cleanUp(() -> events.add("clean"))
            .build();
    send(
        proxy,
        request("GET", "/"),
        (request, response) -> {
          send(proxy, request(DispatcherType.FORWARD, "/view"));
          events.add("forwarded");
        });
    get(proxy, "/a;b");
    assertThatThrownBy(
            () ->
                send(
                    proxy,
                    request("GET", "/"),
                    (request, response) -> {
                      throw new LinkageError();
                    }))
        .isInstanceOf(LinkageError.class);
    assertThat(events).containsExactly("forwarded", "clean", "clean", "clean");
  }

  @Test
  void aCustomFirewallsWrapperIsResetBetweenTheFiltersAndTheApplication() {
    builder.firewall(
        request ->
            new FirewalledRequest(request) {
              @Override
              public void reset() {
                Traffic.note(this, "reset");
              }
            });
    Traffic.Result result =
        send(
            builder.build(),
            request("GET", "/"),
            (request, response) -> Traffic.note(request, "servlet"));
    assertThat(result.filters()).containsExactly("f", "reset", "servlet");
  }

  @Test
  void theApplicationGetsTheGuardedResponse() {
    FilterChain application =
        (request, response) -> ((HttpServletResponse) response).setHeader("X", "a\nb");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> send(builder.build(), request("GET", "/"), application));
  }

  @Test
  void aRequestThatIsNotHttpDoesNotPass() {
    ServletRequest plain = new ServletRequestWrapper(request("GET", "/"));
    assertThatThrownBy(
            () ->
                builder
                    .build()
                    .doFilter(
                        plain,
                        new MockHttpServletResponse(),
                        (request, response) -> events.add("served")))
        .isInstanceOf(ServletException.class);
    assertThat(events).isEmpty();
  }
}
