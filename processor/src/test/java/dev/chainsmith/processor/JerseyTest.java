package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.MemberSpec;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.glassfish.jersey.server.ResourceConfig;
import org.glassfish.jersey.servlet.ServletContainer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the verdicts on Jakarta REST resources and servlets against Jersey, on a real Tomcat. */
class JerseyTest {
  private static final String HANDLERS =
      """
      static jakarta.ws.rs.core.Response by(String name) { return jakarta.ws.rs.core.Response.ok().header("By", name).build(); }
      @ApplicationPath("rest") public static class Rest extends jakarta.ws.rs.core.Application {}
      @Path("users") public static class Users {
        @GET public Object all() { return by("all"); }
        @GET @Path("me") public Object me() { return by("me"); }
        @GET @Path("{login}") public Object one() { return by("one"); }
        @DELETE @Path("/{login}/") public Object drop() { return by("drop"); }
        @POST @Path("register") public Object register() { return by("register"); }
        @Path("{login}/orders") public Orders orders() { return new Orders(); }
        @Path("{login}/plugin") public Object plugin() { return new Plugin(); }
      }
      public static class Orders {
        @GET @Path("{id: [0-9]+}") public Object order() { return by("order"); }
        @HEAD @Path("{id: [0-9]+}") public Object peek() { return by("peek"); }
      }
      public static class Plugin {
        @GET public Object root() { return by("plugin"); }
        @GET @Path("{any:.+}") public Object deep() { return by("plugin"); }
      }
      @Path("/files") public interface FileApi {
        @GET @Path("{path:.*}") Object file();
        @PUT @Path("{name}.{type: png|jpg}") Object image();
      }
      public static class Files implements FileApi {
        @Override public Object file() { return by("file"); }
        @Override public Object image() { return by("image"); }
      }
      @SuppressWarnings("serial") @WebServlet({"/legacy/*", "*.do"}) public static class Legacy extends jakarta.servlet.http.HttpServlet {
        @Override protected void doGet(jakarta.servlet.http.HttpServletRequest in, jakarta.servlet.http.HttpServletResponse out) { out.setHeader("By", "doGet"); }
      }
      @SuppressWarnings("serial") @WebServlet("/legacy/form") public static class Form extends jakarta.servlet.http.HttpServlet {
        @Override protected void doPost(jakarta.servlet.http.HttpServletRequest in, jakarta.servlet.http.HttpServletResponse out) { out.setHeader("By", "doPost"); }
      }
      """;

  private static final List<String> PATHS =
      Stream.of(
              """
              /rest/users /rest/users/me /rest/users/%6De /rest/users/a /rest/users/register /rest/users/%72egister
              /rest/users/a/orders /rest/users/a/orders/1 /rest/users/a/orders/%31 /rest/users/me/orders/1 /rest/users/a/orders/x
              /rest/users/a/plugin /rest/users/a/plugin/x /rest/users/a/plugin/x/y.js /rest/files /rest/files/a /rest/files/a/b
              /rest/files/a.png /rest/files/a.js /rest/files/pub/a /users/me /legacy /legacy/a /legacy/form /a.do /a/b.do
              """
                  .split("\\s+"))
          .flatMap(path -> Stream.of(path, path + "/"))
          .toList();

  private static final Pattern OPEN =
      Pattern.compile(
          "\\.(\\w+)\\(\\) can be reached with none of its guards(?:\\.\nexample)?: (\\w+) (\\S+)(\\s\\(?It may go to the servlet at /rest)?");

  private static final HttpClient CLIENT = HttpClient.newHttpClient();
  private static final Tomcat TOMCAT = new Tomcat();
  private static final Map<List<String>, String> REACHED = new LinkedHashMap<>();

  @TempDir static Path folder;

  @BeforeAll
  static void serve() throws Exception {
    ClassLoader loader = compile("").load("app.App").getClassLoader();
    TOMCAT.setBaseDir(folder.toString());
    TOMCAT.setPort(0);
    TOMCAT.getConnector().setProperty("address", "127.0.0.1");
    Context context = TOMCAT.addContext("", null);
    ResourceConfig resources =
        new ResourceConfig(loader.loadClass("app.App$Users"), loader.loadClass("app.App$Files"))
            .property("jersey.config.server.wadl.disableWadl", true);
    Tomcat.addServlet(context, "rest", new ServletContainer(resources)).addMapping("/rest/*");
    for (String name : List.of("Legacy", "Form")) {
      Class<?> type = loader.loadClass("app.App$" + name);
      org.apache.catalina.Wrapper servlet =
          Tomcat.addServlet(
              context, name, (jakarta.servlet.Servlet) type.getConstructor().newInstance());
      for (String pattern :
          type.getAnnotation(jakarta.servlet.annotation.WebServlet.class).value()) {
        servlet.addMapping(pattern);
      }
    }
    TOMCAT.start();
    for (String path : PATHS) {
      for (String method : List.of("GET", "HEAD", "POST", "PUT", "DELETE")) {
        handlerOf(method, path).ifPresent(handler -> REACHED.put(List.of(method, path), handler));
      }
    }
  }

  @AfterAll
  static void stop() throws Exception {
    TOMCAT.stop();
    TOMCAT.destroy();
  }

  private static Build compile(String claims) throws IOException {
    return Toolchain.JAVAC.compile(
        folder, EndpointTest.app("import jakarta.ws.rs.*; ", claims + HANDLERS));
  }

  private static Optional<String> handlerOf(String method, String path) throws Exception {
    URI uri = URI.create("http://127.0.0.1:" + TOMCAT.getConnector().getLocalPort() + path);
    return CLIENT
        .send(
            HttpRequest.newBuilder(uri).method(method, HttpRequest.BodyPublishers.noBody()).build(),
            HttpResponse.BodyHandlers.discarding())
        .headers()
        .firstValue("By");
  }

  @Test
  void theMapListsJustTheHandlersThatAnswer() throws Exception {
    assertThat(EndpointTest.rows(compile(EndpointTest.GUARDED)))
        .map(row -> row.substring(row.indexOf('.') + 1, row.indexOf('(')))
        .containsExactlyInAnyOrderElementsOf(Set.copyOf(REACHED.values()));
  }

  @ParameterizedTest
  @CsvSource({
    "/rest/users, all",
    "/rest/users/me, drop me one",
    "GET /rest/users/me, me one",
    "/rest/users/register, drop one register",
    "POST /rest/users/register, register",
    "/rest/users/*/orders,",
    "/rest/users/*/orders/x,",
    "/rest/users/*/orders/1, order peek",
    "HEAD /rest/users/*/orders/**, doGet peek",
    "/rest/users/a/plugin/x/**, doGet plugin",
    "/rest/files, file",
    "/rest/files/pub/**, doGet file",
    "PUT /rest/files/*.png, image",
    "PUT /rest/files/*.gif,",
    "/users/**, doGet",
    "/legacy, doGet",
    "/legacy/form, doGet doPost",
    "POST /legacy/**, doPost"
  })
  void eachOpenHandlerIsReportedWithARequestThatReachesIt(String exclude, String expected)
      throws Exception {
    Build build =
        compile(
            "@ChainConfig(guards = Token.class) @ChainMember(exclude = \"%s\") static class Token extends Pass {}"
                .formatted(exclude));
    FilterChainProxy proxy =
        FilterChainProxy.builder()
            .filter("token", new Pass() {})
            .chain(ChainSpec.named("default"))
            .member(MemberSpec.of("token").exclude(exclude))
            .build();
    Set<String> open = new TreeSet<>();
    for (MatchResult found : OPEN.matcher(build.messages()).results().toList()) {
      open.add(found.group(1));
      if (found.group(4) == null) {
        assertThat(handlerOf(found.group(2), found.group(3)))
            .as(found.group())
            .contains(found.group(1));
      }
      assertThat(proxy.explain(found.group(2), found.group(3)).members())
          .as(found.group())
          .isEmpty();
    }
    assertThat(String.join(" ", open))
        .as(build.messages())
        .isEqualTo(expected == null ? "" : expected);
    REACHED.forEach(
        (request, handler) -> {
          if (proxy.explain(request.get(0), request.get(1)).members().isEmpty()) {
            assertThat(open).as("%s is unguarded", request).contains(handler);
          }
        });
  }
}
