package dev.chainsmith.it.containers.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** A running container, and a client that sends it exactly the bytes given. */
public final class Server implements AutoCloseable {
  static final String LOOPBACK = "127.0.0.1";

  /** Only there so that a hang fails the test. */
  static final int PATIENCE_MILLIS = 20_000;

  private final int port;
  private final AutoCloseable stop;

  Server(int port, AutoCloseable stop) {
    this.port = port;
    this.stop = stop;
  }

  public Response get(String target, String... headers) {
    return send("GET", target, headers);
  }

  /** Sends one request, in UTF-8, on a connection of its own. */
  public Response send(String method, String target, String... headers) {
    StringBuilder head = new StringBuilder(method + " " + target + " HTTP/1.1\r\n");
    for (String header : headers) {
      head.append(header).append("\r\n");
    }
    for (String usual : List.of("Host: localhost", "Connection: close")) {
      if (head.indexOf("\n" + usual.substring(0, usual.indexOf(' '))) < 0) {
        head.append(usual).append("\r\n");
      }
    }
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(PATIENCE_MILLIS);
      socket.getOutputStream().write((head + "\r\n").getBytes(UTF_8));
      return Response.read(new BufferedInputStream(socket.getInputStream()));
    } catch (IOException e) {
      throw new UncheckedIOException(method + " " + target, e);
    }
  }

  /** Asks for a WebSocket. After a 101, the body is the first message, which must be short. */
  public Response openWebSocket(String target, String... headers) {
    List<String> all = new ArrayList<>(List.of(headers));
    all.add("Connection: Upgrade");
    all.add("Upgrade: websocket");
    all.add("Sec-WebSocket-Version: 13");
    all.add("Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==");
    return get(target, all.toArray(new String[0]));
  }

  @Override
  public void close() {
    try {
      stop.close();
    } catch (Exception e) {
      throw new IllegalStateException("The server did not stop", e);
    }
  }
}
