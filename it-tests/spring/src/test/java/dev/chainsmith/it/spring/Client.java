package dev.chainsmith.it.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;

/** Sends requests to a server or to MockMvc. Headers are given as name, value, name, value. */
interface Client {
  Reply send(String method, String path, String... headers) throws Exception;

  default Reply get(String path, String... headers) throws Exception {
    return send("GET", path, headers);
  }

  static String basic(String user, String password) {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }
}
