package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Kotlin sources with all that kapt is known to hide. */
record KotlinSample(Path folder) {
  static final String GENERATED = "shop.FilterChainConfiguration";

  static final List<Path> LIBRARIES =
      List.of(
          Jars.holding(jakarta.ws.rs.Path.class),
          Jars.holding(jakarta.websocket.server.ServerEndpoint.class),
          Jars.holding(jakarta.websocket.Decoder.class));

  /** The hidden handlers whose paths start with the constant HIDDEN, by their names at run time. */
  static final List<String> HIDDEN =
      List.of(
          "shop.Odd Name.get()",
          "shop.Orders.body()",
          "shop.Orders.export()",
          "shop.Orders.inherited()",
          "shop.Orders.new()",
          "shop.Orders.overload()",
          "shop.Orders.re-named()",
          "shop.Orders.result()",
          "shop.Orders.returned()",
          "shop.Orders.unsigned()",
          "shop.Orders.with space()",
          "shop.Quiet.doGet()",
          "shop.ShopKt$local$Local.get()",
          "shop.Twin$Twin$Inner.get()",
          "shop.native.get()",
          "shop.public.Catalogue.save()",
          "shop.public.Chat",
          "shop.public.Files.doGet()",
          "shop.public.Items.all()",
          "shop.public.Partial",
          "shop.public.RareItems.all()",
          "shop.public.RareItems.burn()");

  /** The same, as the build names them. */
  static final List<String> HIDDEN_IN_THE_MAP =
      HIDDEN.stream()
          .map(name -> name.replaceFirst("shop\\.(public\\.)?", ""))
          .map(name -> name.replace("Odd Name", "Odd_Name").replace("native", "_native"))
          .map(name -> name.replace("Twin$", "Twin."))
          .toList();

  static KotlinSample copy(String name, Path project) throws IOException {
    Path folder = project.resolve("src/main/kotlin");
    new SourceTree(Jars.holding(KotlinSample.class).resolve("kapt-hidden/" + name)).copyTo(folder);
    return new KotlinSample(folder);
  }

  void edit(String file, String from, String to) throws IOException {
    String text = Files.readString(folder.resolve(file));
    assertThat(text).contains(from);
    Files.writeString(folder.resolve(file), text.replace(from, to));
  }

  static URLClassLoader loader(Path... outputs) throws IOException {
    List<URL> urls = new ArrayList<>(List.of(Path.of(KaptTest.STDLIB).toUri().toURL()));
    for (Path output : outputs) {
      urls.add(output.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(new URL[0]), KotlinSample.class.getClassLoader());
  }

  /** Creates the proxy, as an application without Spring does. */
  static List<String> warningsAtStart(String generated, Path... outputs) throws Exception {
    try (URLClassLoader loader = loader(outputs)) {
      return warningsAtStart(generated, loader);
    }
  }

  static List<String> warningsAtStart(String generated, ClassLoader loader) throws Exception {
    List<String> warnings = new ArrayList<>();
    Logger logger = Logger.getLogger("dev.chainsmith.runtime");
    logger.setFilter(
        record -> {
          if (record.getLevel().equals(Level.WARNING)) {
            warnings.add(record.getMessage());
          }
          return false;
        });
    try {
      loader.loadClass(generated).getMethod("create").invoke(null);
      return warnings;
    } catch (InvocationTargetException e) {
      throw (Exception) e.getCause();
    } finally {
      logger.setFilter(null);
    }
  }
}
