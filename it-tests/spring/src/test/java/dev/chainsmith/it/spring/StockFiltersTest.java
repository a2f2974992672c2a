package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Spring's own filters give the same answers as members as when Boot registers them. */
@Tag("extended")
class StockFiltersTest {
  private static final String SOURCE =
      """
      import org.springframework.session.*;
      import org.springframework.session.web.http.SessionRepositoryFilter;
      import org.springframework.web.context.request.*;
      import org.springframework.web.cors.*;
      import org.springframework.web.multipart.MultipartHttpServletRequest;
      import org.springframework.web.multipart.support.MultipartFilter;
      import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;
      import org.springframework.web.util.WebUtils;

      @SpringBootApplication
      class App {
        static final List<String> LOG = Collections.synchronizedList(new ArrayList<>());

        @Bean PLACE(10)
        CharacterEncodingFilter encoding() {
          return new CharacterEncodingFilter("UTF-8", true);
        }

        @Bean PLACE(20)
        SessionRepositoryFilter<MapSession> sessions() {
          return new SessionRepositoryFilter<>(
              new MapSessionRepository(new java.util.concurrent.ConcurrentHashMap<>()));
        }

        @Bean PLACE(30)
        CorsFilter cors() {
          var source = new UrlBasedCorsConfigurationSource();
          source.registerCorsConfiguration("/**", new CorsConfiguration().applyPermitDefaultValues());
          return new CorsFilter(source);
        }

        @Bean PLACE(40)
        CommonsRequestLoggingFilter logging() {
          return new CommonsRequestLoggingFilter() {
            @Override
            protected boolean shouldLog(HttpServletRequest request) {
              return true;
            }

            @Override
            protected void beforeRequest(HttpServletRequest request, String message) {
              LOG.add(message);
            }

            @Override
            protected void afterRequest(HttpServletRequest request, String message) {
              LOG.add(message);
            }
          };
        }

        @Bean PLACE(50)
        ShallowEtagHeaderFilter etag() {
          return new ShallowEtagHeaderFilter();
        }

        @Bean PLACE(60)
        FormContentFilter form() {
          return new FormContentFilter();
        }

        @Bean PLACE(70)
        MultipartFilter multipart() {
          return new MultipartFilter();
        }

        @Bean PLACE(80)
        RequestContextFilter context() {
          return new RequestContextFilter();
        }

        /** A plain servlet, since MVC would make up for what some of the filters leave undone. */
        @Bean
        ServletRegistrationBean<HttpServlet> plain() {
          var registration = new ServletRegistrationBean<HttpServlet>(new HttpServlet() {
            @Override
            protected void service(HttpServletRequest in, HttpServletResponse out) throws IOException {
              if (in.getParameter("later") != null && in.getDispatcherType() == DispatcherType.REQUEST) {
                in.startAsync(in, out).dispatch();
              } else {
                out.getWriter().print(seen(in));
              }
            }
          }, "/plain", "/error");
          registration.setMultipartConfig(new MultipartConfigElement(""));
          return registration;
        }

        static String seen(HttpServletRequest request) {
          HttpSession session = request.getSession(false);
          var parts = WebUtils.getNativeRequest(request, MultipartHttpServletRequest.class);
          return String.join(" ", "\\u00e4", request.getCharacterEncoding(),
              "session=" + (session == null ? null : session.getAttribute("user")),
              "a=" + request.getParameter("a"),
              "files=" + (parts == null ? null : parts.getFileMap().keySet()),
              "context=" + (RequestContextHolder.getRequestAttributes() != null));
        }

        @Controller
        static class Pages {
          @GetMapping("/sign-in") @ResponseBody
          void signIn(HttpSession session) {
            session.setAttribute("user", "ada");
          }

          @RequestMapping("/async") @ResponseBody
          Callable<String> async() {
            return () -> "later";
          }

          @RequestMapping("/stream") @ResponseBody
          StreamingResponseBody stream() {
            return out -> out.write("streamed".getBytes());
          }

          @RequestMapping("/forward")
          String forward() {
            return "forward:/plain";
          }

          @RequestMapping("/fail")
          String fail() {
            throw new IllegalStateException("on purpose");
          }

          @RequestMapping("/fail-later")
          Callable<String> failLater() {
            return this::fail;
          }

          @GetMapping("/log") @ResponseBody
          String log() {
            return String.join("\\n", LOG);
          }
        }
      }
      """;

  private static final String UPLOAD =
      "--b\r\nContent-Disposition: form-data; name=\"f\"; filename=\"f\"\r\n\r\nx\r\n--b--\r\n";

  @Test
  void giveTheSameAnswers() throws Exception {
    // Boot's own registration of Spring Session's filter has these dispatches.
    String sessions =
        "20, dispatcherTypes = {DispatcherType.REQUEST, DispatcherType.ASYNC, DispatcherType.ERROR}";
    List<String> byBoot =
        answers(
            SOURCE
                .replace("PLACE(20", "PLACE(" + sessions)
                .replace(
                    "PLACE(", "@org.springframework.boot.web.servlet.FilterRegistration(order = "));
    List<String> asMembers = answers(SOURCE.replace("PLACE(", "@ChainMember(order = "));

    assertThat(asMembers).containsExactlyElementsOf(byBoot);
    assertThat(byBoot)
        .anyMatch(
            answer ->
                answer.startsWith("GET /async 200")
                    && answer.contains("etag")
                    && answer.endsWith("later"))
        .anyMatch(answer -> answer.startsWith("GET /fail 500") && answer.contains("session=ada"))
        .anyMatch(answer -> answer.startsWith("PUT /plain 200") && answer.contains("a=\u00e4"))
        .anyMatch(answer -> answer.contains("files=[f]"));
  }

  private static List<String> answers(String source) throws Exception {
    List<String> answers = new ArrayList<>();
    try (BootApp app =
        Compiled.of(source)
            .start(
                "server.tomcat.threads.max=1",
                "server.tomcat.threads.min-spare=1",
                "logging.level.root=off",
                Compiled.EXTENDED_WITHOUT_SECURITY)) {
      Browser browser = new Browser(app.port());
      browser.get("/sign-in");
      for (String url :
          List.of(
              "/plain",
              "/plain?later",
              "/async",
              "/stream",
              "/forward",
              "/fail",
              "/fail-later",
              "/missing")) {
        HttpResponse<String> first = browser.get(url, "Origin", "http://other.example");
        for (HttpResponse<String> response :
            List.of(
                first,
                browser.get(
                    url, "If-None-Match", first.headers().firstValue("ETag").orElse("\"0\"")),
                browser.form("PUT", url, "a=%C3%A4"),
                browser.send(
                    "POST", url, UPLOAD, "Content-Type", "multipart/form-data; boundary=b"),
                browser.send(
                    "OPTIONS",
                    url,
                    "",
                    "Origin",
                    "http://other.example",
                    "Access-Control-Request-Method",
                    "POST"))) {
          answers.add(response.request().method() + " " + url + " " + Browser.comparable(response));
        }
      }
      answers.addAll(browser.get("/log").body().lines().toList());
    }
    return answers;
  }
}
