package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jakarta REST resources, servlets and WebSocket endpoints. */
class OtherFrameworksTest extends EndpointTest {
  private static final String REST = "import jakarta.ws.rs.*; ";
  private static final String SERVLETS =
      "import jakarta.servlet.http.*; @SuppressWarnings(\"serial\") ";

  private Build servlets(String members, String... texts) throws IOException {
    return check(
        Map.of(
            "app/App.java", Build.source("app", SERVLETS + "public class App { " + members + "}")),
        texts);
  }

  @Test
  void resourcesAreFoundBelowTheirApplicationAndThroughLocators() throws Exception {
    Build build =
        check(
            app(
                REST,
                GUARDED
                    + """
                    @ChainMember(order = 2) static class Admin extends Pass {}
                    @ApplicationPath("rest/*") public static class Rest extends jakarta.ws.rs.core.Application {}
                    @Retention(RetentionPolicy.RUNTIME) @HttpMethod("LOCK") @interface Lock {}
                    @Path("/remote") interface Client { @GET String call(); }
                    @Path("orders/") interface Api { @GET @Path("{ id : \\\\d+ }") String one(); }
                    public static class Orders implements Api {
                      @Override public String one() { return ""; }
                      @Lock public void lock() {}
                      @GET String hidden() { return ""; }
                      @Behind(Admin.class) @Path("{id}/lines") public Class<? extends Lines> lines() { return Lines.class; }
                      @Unguarded("plug-ins") @Path("any") public Object any() { return null; }
                    }
                    public static class Lines { @GET public void all() {} @Path("again") public Lines again() { return this; } }
                    public static class MoreLines extends Lines { @DELETE @Path("/{n}") public void drop() {} }
                    """));
    assertThat(rows(build))
        .containsExactly(
            "Orders.any() | /rest/orders/any, /rest/orders/any/{rest:.+} | Unguarded: plug-ins",
            "Lines.again() | /rest/orders/{id}/lines/again, /rest/orders/{id}/lines/again/{rest:.+} | Token; Admin",
            "Lines.all() | GET /rest/orders/{id}/lines | Token; Admin",
            "MoreLines.again() | /rest/orders/{id}/lines/again, /rest/orders/{id}/lines/again/{rest:.+} | Token; Admin",
            "MoreLines.all() | GET /rest/orders/{id}/lines | Token; Admin",
            "MoreLines.drop() | DELETE /rest/orders/{id}/lines/{n} | Token; Admin",
            "Orders.lock() | LOCK /rest/orders | Token",
            "Orders.one() | GET /rest/orders/{ id : \\d+ } | Token");
  }

  @Test
  void whatCannotBeDecidedIsAnErrorOutsideSpring() throws Exception {
    check(
        app(
            REST,
            """
            @ChainConfig(guards = Token.class) @ChainMember(exclude = "/a/open") static class Token extends Pass {}
            @Path("/a") public static class A {
              @GET @Path("{x:[^0]+}") public void get() {} // error UnguardedEndpoint
              @GET @Path("b/{x:[^0]+}") public void below() {}
              @GET @Path("{x:\\\\d+}") public void digits() {}
            }
            """),
        "App.A.get() may be reached with none of its guards.\nIt cannot be decided whether /a/{x:[^0]+} matches");
  }

  @Test
  void aServletsHandlersAreTheMethodsThatItOverrides() throws Exception {
    String members =
        """
        @ChainConfig(guards = Token.class) @ChainMember(exclude = "%s/login") static class Token extends Pass {}
        @WebServlet(urlPatterns = {"/login", "*.do"}) static class Login extends HttpServlet {
          @Unguarded("the form") @Override protected void doGet(HttpServletRequest in, HttpServletResponse out) {}
          @Override protected void doPost(HttpServletRequest in, HttpServletResponse out) {} %s
        }
        """;
    servlets(members.formatted("", OPEN), "example: POST /login\n", "write it as \"GET /login\".");
    assertThat(rows(servlets(members.formatted("GET ", ""))))
        .containsExactly(
            "Login.doGet() | GET /login, *.do | Unguarded: the form",
            "Login.doPost() | POST /login, *.do | Token");
  }

  @ParameterizedTest
  @CsvSource({
    "/, /pub/*,",
    "*.do, /pub/*,",
    "/*, /pub/*,",
    "/pub/x, /pub/*, /pub/x",
    "/pub/x/*, /pub/*, /pub/x",
    "/*, *.do, /pub",
    "/, /pub, /pub/",
    "*.do, /, /pub/a.do"
  })
  void theContainerGivesAPathToTheMostSpecificServlet(String guarded, String open, String example)
      throws Exception {
    servlets(
        """
        @ChainConfig(guards = Token.class) @ChainMember(exclude = "/pub/**") static class Token extends Pass {}
        @WebServlet("%s") static class Guarded extends HttpServlet {} %s
        @Unguarded("x") @WebServlet("%s") static class Open extends HttpServlet {
          @Override protected void doPut(HttpServletRequest in, HttpServletResponse out) {} }
        """
            .formatted(guarded, example == null ? "" : OPEN, open),
        example == null ? "" : "example: GET " + example + "\n");
  }

  @Test
  void aWebSocketIsReachedByItsHandshake() throws Exception {
    String members =
        """
        @ChainConfig(guards = Token.class, mountedAt = "/app") @ChainMember(methods = "GET", exclude = "%s") static class Token extends Pass {}
        @ServerEndpoint("/chat/{room}") public static class Chat {} %s
        @Unguarded("x") @ServerEndpoint("/chat/lobby") public static class Lobby {}
        """;
    String imports = "import jakarta.websocket.server.*; ";
    check(app(imports, members.formatted("/chat/lobby", "")));
    check(
        app(imports, members.formatted("/chat/help", OPEN)),
        "App.Chat can be reached",
        "example: GET /chat/help\n");
  }
}
