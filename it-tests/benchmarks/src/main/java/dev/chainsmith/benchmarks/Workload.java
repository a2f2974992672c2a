package dev.chainsmith.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An application and its traffic, described once for all contenders. */
record Workload(String name, List<Route> routes, List<StubRequest> requests) {
  static final int REQUESTS = 4096;

  /** A chain. It is unfiltered if it has no members. */
  record Route(List<String> patterns, List<Member> members) {}

  /** An empty pattern or method sets no limit. */
  record Member(String filter, String pattern, String method) {}

  private static final List<Member> FIVE =
      Stream.of("a", "b", "c", "d", "e").map(name -> new Member(name, "", "")).toList();

  /** "mixed", or a number of like chains. */
  static Workload named(String name) {
    return name.equals("mixed") ? mixed() : services(Integer.parseInt(name));
  }

  private static Workload services(int count) {
    List<Route> routes =
        IntStream.range(0, count)
            .mapToObj(i -> new Route(List.of("/api/v1/service" + i + "/**"), FIVE))
            .toList();
    Random random = new Random(1);
    List<StubRequest> requests = new ArrayList<>();
    List<Integer> services =
        new ArrayList<>(IntStream.range(0, REQUESTS).map(i -> i % count).boxed().toList());
    Collections.shuffle(services, random);
    for (int service : services) {
      requests.add(
          new StubRequest(
              "GET",
              "/api/v1/service" + service + "/orders/" + (1000 + random.nextInt(9000)) + "/items"));
    }
    return new Workload(String.valueOf(count), routes, requests);
  }

  private static Workload mixed() {
    List<String> extensions = words("js css png jpg gif svg ico woff woff2 ttf map webp");
    List<String> pages =
        words("/ /login /logout /signup /about /contact /terms /privacy /health /robots.txt");
    List<String> resources =
        words("orders users products carts invoices reviews shipments coupons payments returns");
    List<Route> routes = new ArrayList<>();
    routes.add(
        new Route(extensions.stream().map(extension -> "/**/*." + extension).toList(), List.of()));
    routes.add(new Route(pages, FIVE.subList(0, 3)));
    for (String resource : resources) {
      String root = "/api/v1/" + resource;
      routes.add(
          new Route(
              List.of(root, root + "/{id}", root + "/{id}/items/**"),
              with(new Member("f", "", "POST"))));
    }
    routes.add(
        new Route(
            List.of("/admin/**"),
            with(new Member("g", "/admin/users/**", ""), new Member("h", "/admin/*/export", ""))));
    routes.add(
        new Route(
            words(
                "/shop/{category} /shop/{category}/{product} /blog/{year}/{slug} /files/** /account/**"),
            FIVE));

    Random random = new Random(1);
    Function<List<String>, String> any = choices -> choices.get(random.nextInt(choices.size()));
    List<StubRequest> requests = new ArrayList<>();
    while (requests.size() < REQUESTS) {
      int id = random.nextInt(100_000);
      int kind = random.nextInt(20);
      String path =
          switch (kind) {
            case 0, 1, 2, 3 ->
                "/static/"
                    + any.apply(words("app vendor img fonts"))
                    + "/file"
                    + id
                    + "."
                    + any.apply(extensions);
            case 4, 5 -> any.apply(pages);
            case 6, 7 ->
                "/admin/"
                    + any.apply(words("users orders"))
                    + "/"
                    + any.apply(List.of("export", "" + id));
            case 8, 9 ->
                any.apply(words("/shop/shoes/model- /blog/2026/post- /account/orders/")) + id;
            case 10, 11 -> any.apply(words("/files/annual%20report%20 /shop/b%C3%BCcher/")) + id;
            case 12, 13 -> any.apply(words("/wp-admin/ /api/v2/orders/")) + id;
            default ->
                "/api/v1/"
                    + any.apply(resources)
                    + any.apply(List.of("", "/" + id, "/" + id + "/items/7"));
          };
      requests.add(new StubRequest(kind > 13 && id % 4 == 0 ? "POST" : "GET", path));
    }
    return new Workload("mixed", routes, requests);
  }

  private static List<Member> with(Member... narrowed) {
    return Stream.concat(FIVE.stream(), Stream.of(narrowed)).toList();
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
