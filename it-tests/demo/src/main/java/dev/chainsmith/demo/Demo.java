package dev.chainsmith.demo;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.LifecycleException;

/** Starts the shop and shows what happens to some requests. With -Dserve it then keeps serving. */
public final class Demo {
  private static final int DEFAULT_PORT = 8080;
  private static final String ROW = "%-26s %-22s %-7s %-7s %s";

  private record Visit(String method, String path, String header) {}

  private static final List<Visit> VISITS =
      List.of(
          new Visit("GET", "/", ""),
          new Visit("GET", "/css/shop.css", ""),
          new Visit("GET", "/api/orders", ""),
          new Visit("GET", "/api/orders", "X-Token: " + Shop.TOKEN),
          new Visit("POST", "/api/orders", "X-Token: " + Shop.TOKEN),
          new Visit("POST", "/api/orders", "X-Token: " + Shop.TOKEN),
          new Visit("GET", "/admin/users", ""),
          new Visit("GET", "/admin/users", "X-Role: admin"),
          new Visit("GET", "/css/..;/admin/users", ""));

  private Demo() {}

  public static void main(String[] args)
      throws IOException, InterruptedException, LifecycleException {
    Logger.getLogger("").getHandlers()[0].setLevel(Level.SEVERE);
    String serve = System.getProperty("serve", "false");
    int port =
        serve.equals("false") ? 0 : serve.equals("true") ? DEFAULT_PORT : Integer.parseInt(serve);
    try (Shop shop = new Shop(port, Path.of("tomcat"))) {
      tour(shop).forEach(System.out::println);
      if (!serve.equals("false")) {
        System.out.println(
            "\nServing until Ctrl-C. Try: curl -i -H 'X-Token: "
                + Shop.TOKEN
                + "' "
                + shop.url()
                + "/api/orders");
        shop.serveUntilStopped();
      }
    }
  }

  static List<String> tour(Shop shop) throws IOException, InterruptedException {
    HttpClient client = HttpClient.newHttpClient();
    List<String> rows =
        new ArrayList<>(List.of(ROW.formatted("request", "header", "status", "chain", "filters")));
    for (Visit visit : VISITS) {
      HttpRequest.Builder request =
          HttpRequest.newBuilder(URI.create(shop.url() + visit.path))
              .method(visit.method, HttpRequest.BodyPublishers.noBody());
      if (!visit.header.isEmpty()) {
        request.headers(visit.header.split(": ", 2));
      }
      HttpResponse<Void> response =
          client.send(request.build(), HttpResponse.BodyHandlers.discarding());
      List<String> filters = response.headers().allValues(Trace.FILTER);
      rows.add(
          ROW.formatted(
              visit.method + " " + visit.path,
              visit.header,
              response.statusCode(),
              response.headers().firstValue(Trace.CHAIN).orElse("-"),
              filters.isEmpty() ? "-" : String.join(", ", filters)));
    }
    return rows;
  }
}
