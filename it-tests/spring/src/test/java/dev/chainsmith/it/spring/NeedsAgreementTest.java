package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.internal.endpoints.needs.HandlerAnnotations;
import dev.chainsmith.runtime.internal.endpoints.needs.HandlerClaim;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.jersey.RestCall;
import dev.chainsmith.runtime.internal.kotlin.ReadingWithoutSpring;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The readers of annotations at start-up give the build's answer: Spring's, and the one for what
 * kapt hid, which must do without Spring.
 */
@Tag("deployed")
class NeedsAgreementTest {
  private static final List<String> CLAIMS =
      List.of(
          "",
          "@Unguarded(\"drawn\")",
          "@Behind(One.class)",
          "@Behind(member = \"two\")",
          "@Both",
          "@Open",
          "@Open @Behind(Two.class)");

  /** Each question mark gets a claim. The number sign makes each copy's names and paths its own. */
  private static final String FAMILY =
      """
      ? interface Api#<T> { ? @GetMapping("/#/api") T api(T given); }
      ? abstract class Base# {
        ? @GetMapping("/#/kept") public void kept(int[] sizes) {}
        ? @GetMapping("/#/replaced") public void replaced() {}
      }
      ? @RestController class Controller# extends Base# implements Api#<String> {
        ? public String api(String given) { return given; }
        ? public void replaced() {}
        ? @PostMapping("/#/own") void own(Map.Entry<String, String> pair) {}
      }
      ? @jakarta.servlet.annotation.WebServlet("/#/servlet") class Servlet# extends HttpServlet {
        ? protected void doGet(HttpServletRequest in, HttpServletResponse out) {}
      }
      ? @jakarta.websocket.server.ServerEndpoint("/#/socket") class Socket# {}
      ? @jakarta.ws.rs.Path("/#/rest") class Resource# {
        ? @jakarta.ws.rs.Path("part") public Part# part() { return null; }
      }
      ? class Part# { ? @jakarta.ws.rs.GET public void get() {} }
      """;

  private static final String MEMBERS =
      """
      import java.lang.annotation.*;
      @ChainConfig(guards = One.class) class App {}
      @ChainMember(order = 1) class One extends HttpFilter {}
      @ChainMember(order = 2) class Two extends HttpFilter {}
      @Retention(RetentionPolicy.RUNTIME) @Behind(value = One.class, member = "two") @interface Both {}
      @Retention(RetentionPolicy.RUNTIME) @Unguarded("composed") @interface Open {}
      """;

  @Test
  void onDrawnHierarchies() {
    Random random = new Random(1);
    StringBuilder source = new StringBuilder(MEMBERS);
    for (int i = 0; i < 100; i++) {
      source.append(
          Pattern.compile("\\?")
              .matcher(FAMILY.replace("#", "" + i))
              .replaceAll(
                  mark -> random.nextBoolean() ? "" : CLAIMS.get(random.nextInt(CLAIMS.size()))));
    }
    Compiled app = Compiled.of(source.toString());
    Map<String, String> byBuild =
        Declarations.by(app.type("FilterChainConfiguration").getName(), app.loader()).endpoints;
    assertThat(byBuild).hasSize(700);
    byBuild.forEach(
        (id, needs) -> assertThat(read(id, app)).as(id).isEqualTo(HandlerClaim.parse(needs)));

    Map<String, Set<String>> withoutSpring =
        ReadingWithoutSpring.of(
            byBuild.keySet().stream()
                .map(id -> id.substring(0, id.indexOf('#')))
                .distinct()
                .<Class<?>>map(name -> ClassUtils.resolveClassName(name, app.loader()))
                .toList());
    assertThat(withoutSpring).containsOnlyKeys(byBuild.keySet());
    byBuild.forEach(
        (id, needs) ->
            assertThat(withoutSpring.get(id)).as(id).isEqualTo(labels(HandlerClaim.parse(needs))));
  }

  private static Set<String> labels(HandlerClaim claim) {
    Set<String> labels = new HashSet<>(claim.members());
    claim.types().forEach(type -> labels.add(ClassUtils.getShortName(type)));
    if (!claim.isWaived()) {
      labels.add(ReadingWithoutSpring.GUARD);
    }
    return labels;
  }

  private static HandlerClaim read(String id, Compiled app) {
    List<RestCall.Step> way = new ArrayList<>();
    for (String step : id.split(" ", -1)) {
      Class<?> type =
          ClassUtils.resolveClassName(step.substring(0, step.indexOf('#')), app.loader());
      if (step.endsWith("#")) {
        return HandlerAnnotations.ofClass(type);
      }
      way.add(
          Stream.of(ReflectionUtils.getAllDeclaredMethods(type))
              .map(method -> new RestCall.Step(type, method))
              .filter(each -> NeedsTable.idOf(each).equals(step))
              .findFirst()
              .orElseThrow());
    }
    return HandlerAnnotations.ofWay(way);
  }
}
