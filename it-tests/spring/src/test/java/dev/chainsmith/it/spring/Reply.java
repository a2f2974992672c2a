package dev.chainsmith.it.spring;

/** What a client got back. */
record Reply(int status, String body) {
  static Reply ok(String body) {
    return new Reply(200, body);
  }
}
