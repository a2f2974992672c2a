package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/** One walk over the supertypes serves readers that each give them a different weight. */
class SupertypeOrderTest extends EndpointTest {
  @Test
  void springTakesAnInterfaceHoweverFarBeforeTheSuperclass() throws Exception {
    Build build =
        spring(
            GUARDED
                + """
                @RequestMapping("/far") interface Far { @GetMapping("/far") void get(); }
                interface Near extends Far {}
                @RequestMapping("/base") static class Base { @GetMapping("/base") public void get() {} }
                @RestController static class A extends Base implements Near { @Override public void get() {} }
                """);
    assertThat(mappings(build)).containsExactly("A.get() | GET /far/far");

    Class<?> controller = build.load("app.App$A");
    assertThat(AnnotatedElementUtils.findMergedAnnotation(controller, RequestMapping.class).path())
        .containsExactly("/far");
    assertThat(
            AnnotatedElementUtils.findMergedAnnotation(
                    controller.getMethod("get"), RequestMapping.class)
                .path())
        .containsExactly("/far");
  }

  @Test
  void jakartaRestTakesASuperclassHoweverFarBeforeAnInterface() throws Exception {
    Build build =
        check(
            app(
                "import jakarta.ws.rs.*; ",
                GUARDED
                    + """
                    @Path("/near") interface Near { @GET @Path("near") String get(); }
                    @Path("/far") abstract static class Far { @GET @Path("far") public abstract String get(); }
                    abstract static class Base extends Far {}
                    public static class A extends Base implements Near { @Override public String get() { return ""; } }
                    """));
    assertThat(mappings(build)).containsExactly("A.get() | GET /far/far");
  }
}
