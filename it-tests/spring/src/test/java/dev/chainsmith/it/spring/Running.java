package dev.chainsmith.it.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;

/** An application on some server. */
record Running(int port, AutoCloseable server) implements Client, AutoCloseable {
  @Override
  public Reply send(String method, String path, String... headers) throws Exception {
    return new LoopbackClient(port).send(method, path, headers);
  }

  int status(String path, String... headers) throws Exception {
    return get(path, headers).status();
  }

  /** The status of a WebSocket handshake. */
  int handshake(String path, String... headers) throws IOException {
    return raw(
        "GET " + path,
        """
        Connection: Upgrade\r
        Upgrade: websocket\r
        Sec-WebSocket-Version: 13\r
        Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r
        """,
        headers);
  }

  /** The status of a request with header lines that the JDK's client will not send. */
  int raw(String request, String lines, String... headers) throws IOException {
    StringBuilder head = new StringBuilder(request + " HTTP/1.1\r\nHost: localhost\r\n" + lines);
    for (int i = 0; i < headers.length; i += 2) {
      head.append(headers[i]).append(": ").append(headers[i + 1]).append("\r\n");
    }
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(120_000);
      socket.getOutputStream().write((head + "\r\n").getBytes(UTF_8));
      return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8), 9, 12, 10);
    }
  }

  @Override
  public void close() {
    try {
      server.close();
    } catch (Exception e) {
      throw new IllegalStateException("The server did not stop", e);
    }
  }
}
