package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Logs;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.MemberSpec;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A filter may continue twice, or later from another thread, with or without debug logging. */
class ContinuationTest {
  @AutoClose private static Server server;
  @AutoClose private final Logs logs = new Logs();

  @BeforeAll
  static void start() throws Exception {
    server = Container.serve(Application.at("", ContinuationTest::install));
  }

  private static void install(ServletContext context) {
    Trail.proxyWith("first", "second", "third")
        .filter(
            "twice",
            (request, response, chain) -> {
              chain.doFilter(request, response);
              chain.doFilter(request, response);
            })
        .filter("later", ContinuationTest::continueLater)
        .filter(
            "elsewhere",
            (request, response, chain) ->
                CompletableFuture.runAsync(
                        () -> proceed(request, response, chain), task -> new Thread(task).start())
                    .join())
        .filter("resume", (request, response, chain) -> request.getAsyncContext().dispatch())
        .chain(ChainSpec.named("web"))
        .member("first")
        .member(MemberSpec.of("twice").pattern("/twice"))
        .member(MemberSpec.of("later").pattern("/later"))
        .member(MemberSpec.of("elsewhere").pattern("/elsewhere"))
        .member("second")
        .member("third")
        .member(MemberSpec.of("resume").pattern("/later"))
        .build()
        .register(context);
    Pages.echo(context, "page", "/");
  }

  private static void continueLater(
      ServletRequest request, ServletResponse response, FilterChain chain) {
    request.startAsync(request, response).start(() -> proceed(request, response, chain));
  }

  private static void proceed(ServletRequest request, ServletResponse response, FilterChain chain) {
    try {
      chain.doFilter(request, response);
    } catch (IOException | ServletException e) {
      throw new IllegalStateException(e);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/twice, false, first second third [page]first second third second third [page]",
    "/twice, true, first second third [page]first second third second third [page]",
    "/elsewhere, false, first second third [page]",
    "/elsewhere, true, first second third [page]",
    "/later, false, first second third [page]",
    "/later, true, first second third [page]"
  })
  void allTheMembersAfterItRunEachTime(String target, boolean debug, String expected) {
    if (debug) {
      logs.includeDebug();
    }

    assertThat(server.get(target).summary()).isEqualTo("200 " + expected);
    assertThat(logs.lines().stream().anyMatch(line -> line.contains("goes to chain \"web\"")))
        .isEqualTo(debug);
  }
}
