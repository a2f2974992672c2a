package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.recorder;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.mock.web.MockFilterConfig;
import org.springframework.mock.web.MockFilterRegistration;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.StaticWebApplicationContext;

/** Each fix in a message of the core is followed, and ends in a filter that runs. */
class FixesTest {
  private static final ChainSpec API = ChainSpec.named("api").pattern("/api/**");
  private static final ChainSpec WEB = ChainSpec.named("web").unfiltered();

  /** Makes a filter that is to run "a" on /api, with the fault or with the fix. */
  private interface SetUp {
    Filter make(boolean fixed) throws Exception;
  }

  private static DynamicTest fix(String words, SetUp setUp) {
    return dynamicTest(
        words,
        () -> {
          assertThatThrownBy(() -> get(setUp.make(false), "/api"))
              .hasStackTraceContaining("Fix: " + words);
          Traffic.Result result = get(setUp.make(true), "/api");
          assertThat(result.filters()).containsExactly("a");
          assertThat(result.served()).isTrue();
        });
  }

  private static FilterChainProxy.Builder api() {
    return withFilters("a").chain(API).member("a");
  }

  private static Filter with(ChainSpec chain) {
    return withFilters("a").chain(chain).member("a").build();
  }

  private static Filter when(RequestMatcher matcher) {
    return withFilters("a").matcher("m", matcher).chain(API.matcher("m")).member("a").build();
  }

  @TestFactory
  Stream<DynamicTest> ofTheBuilder() {
    return Stream.of(
        fix(
            "call chain(ChainSpec) first",
            fixed -> (fixed ? withFilters("a").chain(API) : withFilters("a")).member("a").build()),
        fix("pass an instance", fixed -> api().filter("a", fixed ? recorder("a") : null).build()),
        fix(
            "give one, or leave out the call",
            fixed -> with(fixed ? API.methods("GET") : API.methods())),
        fix("give one, or leave out the call", fixed -> with(fixed ? API : API.methods())),
        fix(
            "give each name alone and in capitals",
            fixed -> with(fixed ? API.methods("GET", "POST") : API.methods("get, post"))),
        fix(
            "write \"/api/**\"",
            fixed -> with(ChainSpec.named("api").pattern(fixed ? "/api/**" : "api/**"))),
        fix(
            "leave out this call",
            fixed -> (fixed ? api() : api().checkWhatKaptHid(FixesTest.class)).build()),
        fix(
            "give it one of the two",
            fixed -> api().chain(fixed ? WEB : ChainSpec.named("web")).build()),
        fix("choose another", fixed -> api().chain(fixed ? WEB : API.unfiltered()).build()),
        fix("give it one of the two", fixed -> with(fixed ? API : API.unfiltered())),
        fix(
            "name it in ChainSpec.matcher",
            fixed ->
                withFilters("a")
                    .matcher("m", request -> true)
                    .chain(fixed ? API.matcher("m") : API)
                    .member("a")
                    .build()),
        fix(
            "add it last",
            fixed ->
                (fixed ? api().chain(WEB) : withFilters("a").chain(WEB).chain(API).member("a"))
                    .build()),
        fix("add it as a member", fixed -> (fixed ? api() : withFilters("a")).build()),
        fix(
            "give it to matcher(name, instance)",
            fixed -> fixed ? when(request -> true) : with(API.matcher("m"))),
        fix(
            "give it to filter(name, instance)",
            fixed -> (fixed ? withFilters("a") : withFilters()).chain(API).member("a").build()),
        fix(
            "add it as a member",
            fixed -> {
              FilterChainProxy.Builder proxy =
                  withFilters("a").optional("b").chain(API.onlyWith("a")).member("b");
              return (fixed ? proxy.member("a") : proxy).build();
            }),
        fix(
            "use two instances",
            fixed -> {
              Filter one = recorder("a");
              return api()
                  .filter("a", one)
                  .filter("b", fixed ? recorder("b") : one)
                  .initParameter("b", "key", "value")
                  .chain(ChainSpec.named("web"))
                  .member("b")
                  .build();
            }));
  }

  @TestFactory
  Stream<DynamicTest> ofTheMatchersAndTheRest() {
    return Stream.of(
        fix(
            "give each alone, with no scheme",
            fixed -> when(RequestMatchers.host(fixed ? "localhost" : "http://localhost"))),
        fix(
            "give at least one",
            fixed -> when(fixed ? RequestMatchers.path("/api") : RequestMatchers.path())),
        fix(
            "write an address, not a name",
            fixed -> when(RequestMatchers.ipRange(fixed ? "127.0.0.0/8" : "localhost"))),
        fix(
            "write type/subtype",
            fixed ->
                when(RequestMatchers.not(RequestMatchers.contentType(fixed ? "text/xml" : "xml")))),
        fix(
            "give the part below the context path",
            fixed -> api().build().getFilters(fixed ? "/api" : "api").get(0)),
        fix(
            "encode or remove it first",
            fixed ->
                api()
                    .filter(
                        "header",
                        (in, out, rest) -> {
                          ((HttpServletResponse) out)
                              .setHeader("Note", fixed ? "one%0Atwo" : "one\ntwo");
                          rest.doFilter(in, out);
                        })
                    .member("header")
                    .build()));
  }

  @TestFactory
  Stream<DynamicTest> ofTheDelegatingProxy() {
    return Stream.of(
        fix(
            "write true or false",
            fixed ->
                started(
                    new DelegatingFilterProxy("a"),
                    "targetFilterLifecycle",
                    fixed ? "true" : "maybe")),
        fix(
            "name another filter",
            fixed ->
                started(new DelegatingFilterProxy(), "targetBeanName", fixed ? "a" : "itself")),
        fix(
            "give it one, or call init first",
            fixed ->
                fixed
                    ? started(new DelegatingFilterProxy(), "unrelated", "")
                    : new DelegatingFilterProxy()),
        fix(
            "give it one, or call init first",
            fixed ->
                fixed
                    ? started(new DelegatingFilterProxy("a"), "unrelated", "")
                    : new DelegatingFilterProxy()),
        fix(
            "put it there, or set targetBeanName",
            fixed -> {
              MockServletContext server = new MockServletContext();
              server.setAttribute("late", fixed ? recorder("a") : null);
              Filter proxy = new DelegatingFilterProxy("late");
              proxy.init(new MockFilterConfig(server));
              return proxy;
            }),
        fix(
            "put it there, or set targetBeanName",
            fixed ->
                started(
                    new DelegatingFilterProxy("missing"),
                    fixed ? "targetBeanName" : "unrelated",
                    "a")),
        fix(
            "set targetBeanName",
            fixed ->
                started(
                    new DelegatingFilterProxy("text"),
                    fixed ? "targetBeanName" : "unrelated",
                    "a")),
        fix(
            "set contextAttribute",
            fixed ->
                started(
                    new DelegatingFilterProxy("bean"),
                    fixed ? "contextAttribute" : "unrelated",
                    "first")));
  }

  @TestFactory
  Stream<DynamicTest> ofAFilterThatAsksForItsRegistration() {
    return Stream.of(
        fix(
            "if this filter needs one, register it there",
            fixed -> {
              MockServletContext server = new MockServletContext();
              Filter asking = new Asking();
              if (fixed) {
                server.addFilterRegistration(
                    new MockFilterRegistration(Asking.class.getName(), "b"));
                asking.init(new MockFilterConfig(server, "b"));
              }
              Filter proxy = (fixed ? api() : api().filter("b", asking).member("b")).build();
              proxy.init(new MockFilterConfig(server));
              return proxy;
            }));
  }

  @Test
  void aFilterThatMovesTheContextPathChangesTheUriToMatch() {
    Filter proxy = tellingWhy(api());
    MockHttpServletRequest request = request("GET", "/api");
    request.setContextPath("/shop");
    assertThat(send(proxy, request).response().getHeader("Why"))
        .contains("must change getRequestURI() to match");

    request.setRequestURI("/shop/api");
    assertThat(send(proxy, request).filters()).containsExactly("a");
  }

  @Test
  void aFolderAndThePageThatServesItGoInOneChain() {
    MockHttpServletRequest request = request("GET", "/docs/");
    request.setServletPath("/api/index.jsp");
    FilterChainProxy.Builder torn =
        api()
            .filter("b", recorder("b"))
            .chain(ChainSpec.named("docs").pattern("/docs/**"))
            .member("b");
    assertThat(send(tellingWhy(torn), request).response().getHeader("Why"))
        .contains("put both paths in one chain");

    Traffic.Result result = send(with(API.pattern("/docs/**")), request);
    assertThat(result.filters()).containsExactly("a");
    assertThat(result.served()).isTrue();
  }

  private static Filter tellingWhy(FilterChainProxy.Builder proxy) {
    return proxy
        .requestRejectedHandler(
            (request, response, refusal) -> response.setHeader("Why", refusal.getMessage()))
        .build();
  }

  private static final class Asking implements Filter {
    @Override
    public void init(FilterConfig config) throws ServletException {
      if (config.getServletContext().getFilterRegistration(config.getFilterName()) == null) {
        throw new ServletException("There is no FilterRegistration");
      }
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain rest)
        throws IOException, ServletException {
      rest.doFilter(request, response);
    }
  }

  /** Starts it under the name "a", in a servlet context that has several things to find. */
  private static Filter started(Filter proxy, String parameter, String value)
      throws ServletException {
    MockServletContext server = new MockServletContext();
    Map.of(
            "a",
            recorder("a"),
            "itself",
            proxy,
            "text",
            "no filter",
            "first",
            contextWith(recorder("a")),
            "second",
            contextWith(recorder("b")))
        .forEach(server::setAttribute);
    MockFilterConfig config = new MockFilterConfig(server, "a");
    config.addInitParameter(parameter, value);
    proxy.init(config);
    return proxy;
  }

  private static StaticWebApplicationContext contextWith(Filter bean) {
    StaticWebApplicationContext context = new StaticWebApplicationContext();
    context.getBeanFactory().registerSingleton("bean", bean);
    context.refresh();
    return context;
  }
}
