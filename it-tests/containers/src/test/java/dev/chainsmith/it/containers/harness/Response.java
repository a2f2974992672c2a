package dev.chainsmith.it.containers.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What came back over the socket.
 *
 * @param complete false if the server broke off before the end that it had announced
 */
public record Response(int status, List<String> headerLines, String body, boolean complete) {
  /** The values of a header, joined by commas; empty if there is none. */
  public String header(String name) {
    return header(headerLines, name);
  }

  /** The status and the body, to compare both at once. */
  public String summary() {
    return (status + " " + body).strip();
  }

  private static String header(List<String> lines, String name) {
    return lines.stream()
        .filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
        .map(line -> line.substring(name.length() + 1).strip())
        .collect(Collectors.joining(","));
  }

  static Response read(InputStream in) throws IOException {
    int status = Integer.parseInt(line(in).split(" ", 3)[1]);
    List<String> headers = new ArrayList<>();
    for (String line = line(in); !line.isEmpty(); line = line(in)) {
      headers.add(line);
    }
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    boolean complete = true;
    try {
      readBody(in, status, headers, body);
    } catch (EOFException | SocketException brokenOff) {
      complete = false;
    }
    return new Response(status, headers, body.toString(UTF_8), complete);
  }

  private static void readBody(
      InputStream in, int status, List<String> headers, ByteArrayOutputStream body)
      throws IOException {
    String length = header(headers, "Content-Length");
    if (status == 101) {
      copy(in, in.readNBytes(2)[1], body);
    } else if (header(headers, "Transfer-Encoding").equals("chunked")) {
      for (int size = chunkSize(in); size > 0; size = chunkSize(in)) {
        copy(in, size, body);
        line(in);
      }
    } else if (!length.isEmpty()) {
      copy(in, Integer.parseInt(length), body);
    } else {
      in.transferTo(body);
    }
  }

  private static int chunkSize(InputStream in) throws IOException {
    return Integer.parseInt(line(in), 16);
  }

  private static void copy(InputStream in, int count, ByteArrayOutputStream body)
      throws IOException {
    byte[] bytes = in.readNBytes(count);
    body.writeBytes(bytes);
    if (bytes.length < count) {
      throw new EOFException();
    }
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c != '\n'; c = in.read()) {
      if (c < 0) {
        throw new EOFException();
      }
      line.append((char) c);
    }
    return line.toString().strip();
  }
}
