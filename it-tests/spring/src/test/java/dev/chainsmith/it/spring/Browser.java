package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A client on this machine that keeps cookies, and shows each answer whole. */
final class Browser {
  private final String origin;
  private final HttpClient http =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .cookieHandler(new CookieManager())
          .build();

  Browser(int port) {
    origin = "http://127.0.0.1:" + port;
  }

  HttpResponse<String> get(String url, String... headers) throws Exception {
    return send("GET", url, "", headers);
  }

  HttpResponse<String> form(String method, String url, String body) throws Exception {
    return send(method, url, body, "Content-Type", "application/x-www-form-urlencoded");
  }

  HttpResponse<String> send(String method, String url, String body, String... headers)
      throws Exception {
    URI uri = URI.create(url.startsWith("/") ? origin + url : url);
    assertThat(uri.getHost()).isEqualTo("127.0.0.1");
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri)
            .timeout(Duration.ofMinutes(2))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    return http.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** The status, headers and body, without what differs between two runs of one application. */
  static String comparable(HttpResponse<String> response) {
    Map<String, List<String>> headers = new TreeMap<>(response.headers().map());
    headers.keySet().removeAll(Set.of("date", "last-modified", "content-length"));
    return (response.statusCode() + " " + headers + " " + response.body())
        .replaceAll("127\\.0\\.0\\.1:\\d+", "here")
        .replaceAll("(SESSION(ID)?=|value=\"|\"timestamp\":\")[^;\"]+", "$1?");
  }
}
