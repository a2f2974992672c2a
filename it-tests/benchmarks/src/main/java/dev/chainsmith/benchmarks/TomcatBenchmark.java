package dev.chainsmith.benchmarks;

import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A whole request on embedded Tomcat, from one client over one loopback connection. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class TomcatBenchmark {
  /** "mappings" is the container's own filter mappings, and "none" has no filter. */
  @Param({"none", "mappings", "chainsmith", "spring"})
  public String contender;

  @Param({"20", "200"})
  public String workload;

  private final byte[] buffer = new byte[1024];
  private Tomcat tomcat;
  private Socket socket;
  private List<byte[]> requests;
  private int next;

  @Setup
  public void start() throws IOException, LifecycleException, ReflectiveOperationException {
    Workload load = Workload.named(workload);
    InetAddress loopback = InetAddress.getLoopbackAddress();
    tomcat = new Tomcat();
    tomcat.setSilent(true);
    tomcat.setBaseDir(Path.of("tomcat").toAbsolutePath().toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", loopback.getHostAddress());
    tomcat.getConnector().setProperty("maxKeepAliveRequests", "-1");
    Context context = tomcat.addContext("", null);
    Filter proxy =
        Set.of("none", "mappings").contains(contender) ? null : Peers.contender(contender, load);
    context.addServletContainerInitializer(
        (classes, servletContext) -> install(servletContext, load, proxy), null);
    tomcat.start();
    socket = new Socket(loopback, tomcat.getConnector().getLocalPort());
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(10_000);
    requests =
        load.requests().stream()
            .map(
                request ->
                    ("GET " + request.getRequestURI() + " HTTP/1.1\r\nHost: localhost\r\n\r\n")
                        .getBytes(StandardCharsets.US_ASCII))
            .toList();
  }

  private void install(ServletContext context, Workload load, @Nullable Filter proxy) {
    context.addServlet("ok", new Ok()).addMapping("/");
    if (proxy != null) {
      context.addFilter("proxy", proxy).addMappingForUrlPatterns(null, true, "/*");
    } else if (contender.equals("mappings")) {
      String[] prefixes =
          load.routes().stream()
              .map(route -> route.patterns().get(0).replace("**", "*"))
              .toArray(String[]::new);
      for (Workload.Member member : load.routes().get(0).members()) {
        context
            .addFilter(member.filter(), PassThrough.named(member.filter()))
            .addMappingForUrlPatterns(null, true, prefixes);
      }
    }
  }

  @Benchmark
  public int request() throws IOException {
    socket.getOutputStream().write(requests.get(next++ & (Workload.REQUESTS - 1)));
    int length = 0;
    do {
      int read = socket.getInputStream().read(buffer, length, buffer.length - length);
      if (read <= 0) {
        throw new IOException(
            "Unexpected answer: " + new String(buffer, 0, length, StandardCharsets.US_ASCII));
      }
      length += read;
    } while (buffer[length - 1] != Ok.BODY);
    return length;
  }

  @TearDown
  public void stop() throws IOException, LifecycleException {
    socket.close();
    tomcat.stop();
    tomcat.destroy();
  }

  private static final class Ok extends HttpServlet {
    /** No header has it, so it tells the client that the answer is whole. */
    static final byte BODY = '~';

    private static final long serialVersionUID = 1;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.getOutputStream().write(BODY);
    }
  }
}
