package dev.chainsmith.it.spring;

/**
 * One thing that a request can reach, below a path of its own.
 *
 * @param isListed whether an {@code unguarded} entry has all its paths
 * @param isExempt whether the guard is kept off its paths, if the build and the start allow that
 */
record DrawnTarget(int number, Kind kind, Claim claim, boolean isListed, boolean isExempt) {
  enum Kind {
    CONTROLLER,
    WEB_SERVLET,
    RESOURCE,
    SOCKET,
    LIBRARY_CONTROLLER,
    LIBRARY_SERVLET,
    LIBRARY_RESOURCE,
    GENERIC_SERVLET,
    FUNCTION,
    ADDED_SOCKET,
    OWN_MAPPING,
    SPRINGS_FILE,
    CONTAINERS_FILE,
    JSP;

    boolean isSeen() {
      return compareTo(SOCKET) <= 0;
    }

    boolean takesAnnotations() {
      return compareTo(GENERIC_SERVLET) <= 0;
    }

    boolean isFile() {
      return compareTo(SPRINGS_FILE) >= 0;
    }

    boolean isSocket() {
      return this == SOCKET || this == ADDED_SOCKET;
    }

    boolean isResource() {
      return this == RESOURCE || this == LIBRARY_RESOURCE;
    }
  }

  enum Claim {
    NONE(""),
    OPEN("@Unguarded(\"drawn\")"),
    ADMIN("@Behind(member = \"admin\")"),
    GUARD("@Behind(member = \"guard\")"),
    OPEN_BEHIND_GUARD("@Unguarded(\"drawn\") @Behind(member = \"guard\")");

    final String annotations;

    Claim(String annotations) {
      this.annotations = annotations;
    }
  }

  String folder() {
    return (kind.isResource() ? "/rest/t" : "/t") + number;
  }

  String path() {
    return folder() + (kind == Kind.JSP ? "/a.jsp" : "/a.js");
  }

  /** Its class, if it has one. */
  String source() {
    String template =
        switch (kind) {
          case CONTROLLER, LIBRARY_CONTROLLER ->
              "@RestController public static class T# { @@ @GetMapping(\"/t#/{name}\") public void get(HttpServletResponse out) { RAN } }";
          case WEB_SERVLET, LIBRARY_SERVLET ->
              (kind == Kind.WEB_SERVLET ? "@jakarta.servlet.annotation.WebServlet(\"/t#/*\") " : "")
                  + "public static class T# extends HttpServlet { @@ protected void doGet(HttpServletRequest in, HttpServletResponse out) { RAN } }";
          case GENERIC_SERVLET ->
              "public static class T# extends GenericServlet { @@ public void service(ServletRequest in, ServletResponse out) { RAN } }";
          case RESOURCE, LIBRARY_RESOURCE ->
              "@jakarta.ws.rs.Path(\"/t#/{name}\") public static class T# { @@ @jakarta.ws.rs.GET public void get() { RAN } }";
          case SOCKET ->
              "@@ @jakarta.websocket.server.ServerEndpoint(\"/t#/{name}\") public static class T# {}";
          case ADDED_SOCKET ->
              "public static class T# extends jakarta.websocket.Endpoint { public void onOpen(jakarta.websocket.Session s, jakarta.websocket.EndpointConfig c) {} }";
          default -> "";
        };
    return fill(template);
  }

  /** What registers it with the {@code ServletContext} named server. */
  String onServer() {
    return fill(
        switch (kind) {
          case WEB_SERVLET, LIBRARY_SERVLET, GENERIC_SERVLET ->
              "server.addServlet(\"t#\", new OWNER.T#()).addMapping(\"/t#/*\");";
          case RESOURCE, LIBRARY_RESOURCE -> "rest.register(OWNER.T#.class);";
          case CONTAINERS_FILE -> "server.addServlet(\"t#\", files).addMapping(\"/t#/a.js\");";
          default -> "";
        });
  }

  /** Its members of the configuration class. */
  String inSpring() {
    return fill(
        switch (kind) {
          case CONTROLLER, LIBRARY_CONTROLLER -> "@Bean OWNER.T# t#() { return new OWNER.T#(); }";
          case FUNCTION ->
              "@Bean RouterFunction<ServerResponse> t#() { return RouterFunctions.route().GET(\"/t#/{name}\", in -> { RAN return ServerResponse.ok().build(); }).build(); }";
          case OWN_MAPPING -> "@Bean Strange t#() { return new Strange(\"/t#/\"); }";
          case SPRINGS_FILE ->
              "@Bean WebMvcConfigurer t#() { return new WebMvcConfigurer() { public void addResourceHandlers(ResourceHandlerRegistry all) { all.addResourceHandler(\"/t#/**\").addResourceLocations(\"classpath:/assets/\"); } }; }";
          case SOCKET, ADDED_SOCKET ->
              "@Bean SmartInitializingSingleton t#(ServletContext server) { return () -> Strange.addSocket(server, OWNER.T#.class, \"/t#/{name}\"); }";
          default -> "";
        });
  }

  private String fill(String template) {
    return template
            .replace("#", String.valueOf(number))
            .replace("@@", claim.annotations)
            .replace("OWNER", kind.isSeen() ? "Seen" : "Unseen")
            .replace("RAN", "Unseen.RUNS.incrementAndGet();")
        + "\n";
  }
}
