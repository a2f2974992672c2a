package dev.chainsmith.it.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;

/** Packs a Boot WAR, and deploys it to a Tomcat in a JVM that has no Spring of its own. */
final class War {
  private static final Pattern CONTAINERS = Pattern.compile("tomcat-.*|jakarta\\.annotation.*");
  private static final Pattern PACKED =
      Pattern.compile(
          "(?!.*(test|tomcat|jetty|jersey|flux))(spring|micrometer|jackson|logback|slf4j|snakeyaml|jspecify|commons-logging).*");
  private static final Pattern VERDICT = Pattern.compile("The WAR (is on port (\\d+)|failed)\\.");

  private War() {}

  /** Throws with the server's log if the application does not start. */
  static Running deploy(Compiled app, Path folder, String... properties) throws Exception {
    Path war = folder.resolve("app.war");
    pack(app, folder.resolve("app"), war);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.add("-Dtomcat.util.scan.StandardJarScanFilter.jarsToSkip=*.jar");
    Stream.of(properties).map(property -> "-D" + property).forEach(command::add);
    String classPath =
        Stream.concat(Stream.of(locationOf(War.class)), jars(CONTAINERS))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    command.addAll(List.of("-cp", classPath, Server.class.getName(), war.toString()));
    Path log = folder.resolve("server.log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    AutoCloseable stop = () -> process.destroyForcibly().onExit().join();
    Matcher verdict = VERDICT.matcher("");
    for (int tries = 0; tries < 6000 && process.isAlive(); tries++) {
      if (verdict.reset(new String(Files.readAllBytes(log), UTF_8)).find()) {
        if (verdict.group(2) == null) {
          break;
        }
        return new Running(Integer.parseInt(verdict.group(2)), stop);
      }
      Thread.sleep(50);
    }
    stop.close();
    throw new IllegalStateException(Files.readString(log));
  }

  private static void pack(Compiled app, Path pages, Path war) throws Exception {
    Map<String, byte[]> entries = filesIn(pages, "");
    entries.putAll(filesIn(app.classes(), "WEB-INF/classes/"));
    List<Path> libraries = new ArrayList<>(jars(PACKED).toList());
    libraries.add(app.library());
    Stream.of(
            dev.chainsmith.runtime.FilterChainProxy.class, dev.chainsmith.annotations.Behind.class)
        .map(War::locationOf)
        .distinct()
        .forEach(libraries::add);
    for (Path library : libraries) {
      if (Files.isDirectory(library)) {
        ByteArrayOutputStream jar = new ByteArrayOutputStream();
        zip(filesIn(library, ""), jar);
        entries.put("WEB-INF/lib/library" + entries.size() + ".jar", jar.toByteArray());
      } else {
        entries.put("WEB-INF/lib/" + library.getFileName(), Files.readAllBytes(library));
      }
    }
    zip(entries, Files.newOutputStream(war));
  }

  private static Stream<Path> jars(Pattern name) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(Path::of)
        .filter(path -> name.matcher(String.valueOf(path.getFileName())).matches());
  }

  private static Path locationOf(Class<?> type) {
    return Path.of(
        java.net.URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static Map<String, byte[]> filesIn(Path folder, String prefix) throws IOException {
    Map<String, byte[]> entries = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Files.createDirectories(folder))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        entries.put(
            prefix + folder.relativize(file).toString().replace('\\', '/'),
            Files.readAllBytes(file));
      }
    }
    return entries;
  }

  private static void zip(Map<String, byte[]> entries, OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      zip.putNextEntry(new ZipEntry("META-INF/"));
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
  }

  /** Serves the WAR until its input ends, so that it never outlives the test. */
  public static final class Server {
    private Server() {}

    public static void main(String[] arguments) throws Exception {
      Path base = Path.of(arguments[0]).resolveSibling("tomcat");
      Files.createDirectories(base.resolve("webapps"));
      Tomcat tomcat = new Tomcat();
      tomcat.setBaseDir(base.toString());
      tomcat.setPort(0);
      tomcat.getConnector().setProperty("address", "127.0.0.1");
      Context application = tomcat.addWebapp("", arguments[0]);
      ((org.apache.tomcat.util.scan.StandardJarScanner) application.getJarScanner())
          .setScanClassPath(false);
      try {
        tomcat.start();
      } finally {
        System.out.println(
            application.getState().isAvailable()
                ? "The WAR is on port " + tomcat.getConnector().getLocalPort() + "."
                : "The WAR failed.");
      }
      System.in.transferTo(OutputStream.nullOutputStream());
      System.exit(0);
    }
  }
}
