package dev.chainsmith.it.spring;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.util.pattern.PathPatternParser;

/** Random chains and mappings. */
record DrawnSetUp(List<Chain> chains, List<Mapping> mappings) {
  record Rule(DrawnMatcher matcher, DrawnVerdict verdict) {}

  /** Its matcher is null for every request, and so is that of its last rule, if that has none. */
  record Chain(DrawnMatcher matcher, Kind kind, List<Rule> rules) {}

  enum Kind {
    USUAL,
    NO_ANONYMOUS,
    ANONYMOUS_WITH_A_ROLE,
    NO_AUTHORIZATION,
    IGNORING
  }

  /** A pattern of one of the application's handlers, perhaps only with the header X-Version. */
  record Mapping(String pattern, List<RequestMethod> methods, boolean needsHeader, int handler) {}

  static DrawnSetUp draw(Random random, boolean members) {
    List<Chain> chains = new ArrayList<>();
    for (int left = members ? 1 : random.nextInt(3); left >= 0; left--) {
      List<Rule> rules = new ArrayList<>();
      for (int i = random.nextInt(6); i >= 0; i--) {
        rules.add(
            new Rule(
                i == 0 && random.nextInt(4) > 0 ? null : DrawnMatcher.draw(random, 1),
                DrawnVerdict.draw(random, 2)));
      }
      Kind kind =
          members || random.nextBoolean()
              ? Kind.USUAL
              : Kind.values()[random.nextInt(Kind.values().length)];
      chains.add(
          new Chain(
              members || (left == 0 && random.nextInt(5) > 0) ? null : DrawnMatcher.draw(random, 1),
              kind,
              rules));
    }
    List<Mapping> mappings = new ArrayList<>();
    while (mappings.size() < 6) {
      Mapping mapping =
          new Mapping(
              !mappings.isEmpty() && random.nextInt(4) == 0
                  ? mappings.get(0).pattern
                  : DrawnMatcher.drawPattern(random),
              DrawnMatcher.METHODS.stream()
                  .filter(each -> random.nextInt(3) == 0)
                  .map(each -> RequestMethod.valueOf(each.name()))
                  .limit(1)
                  .toList(),
              random.nextInt(8) == 0,
              random.nextInt(DrawnApp.HANDLERS));
      if (mappings.stream().noneMatch(other -> tie(mapping, other))) {
        mappings.add(mapping);
      }
    }
    return new DrawnSetUp(chains, mappings);
  }

  /** Spring answers a request that two such mappings match with an error. */
  private static boolean tie(Mapping one, Mapping other) {
    PathPatternParser parser = PathPatternParser.defaultInstance;
    return one.methods.equals(other.methods)
        && one.needsHeader == other.needsHeader
        && org.springframework.web.util.pattern.PathPattern.SPECIFICITY_COMPARATOR.compare(
                parser.parse(one.pattern), parser.parse(other.pattern))
            == 0;
  }

  /** One slip, such as a team might make. */
  DrawnSetUp edit(Random random) {
    List<Chain> newChains = new ArrayList<>(chains);
    List<Mapping> newMappings = new ArrayList<>(mappings);
    int at = random.nextInt(chains.size());
    Chain chain = chains.get(at);
    List<Rule> rules = new ArrayList<>(chain.rules);
    int line = random.nextInt(rules.size());
    Rule rule = rules.get(line);
    DrawnMatcher matcher = chain.matcher;
    switch (random.nextInt(9)) {
      case 7, 8 ->
          rules.add(
              0,
              new Rule(
                  new DrawnMatcher(
                      DrawnMatcher.Op.TEXT,
                      null,
                      mappings
                          .get(random.nextInt(mappings.size()))
                          .pattern
                          .replaceFirst("(/[^/]*).*", "$1/**")
                          .replace("/**/**", "/**"),
                      List.of()),
                  DrawnVerdict.draw(random, 0)));
      case 0 -> rules.add(0, new Rule(DrawnMatcher.draw(random, 1), DrawnVerdict.draw(random, 1)));
      case 1 ->
          rules.set(
              line,
              new Rule(rule.matcher == null ? null : DrawnMatcher.draw(random, 1), rule.verdict));
      case 2 -> Collections.swap(rules, 0, rule.matcher == null ? 0 : line);
      case 3 -> rules.removeIf(each -> chain.rules.size() > 1 && each.equals(rule));
      case 4 -> matcher = matcher == null ? null : DrawnMatcher.draw(random, 1);
      case 5 ->
          newMappings.replaceAll(
              each ->
                  random.nextBoolean()
                      ? each
                      : new Mapping(
                          each.pattern,
                          each.methods,
                          each.needsHeader,
                          random.nextInt(DrawnApp.HANDLERS)));
      default -> rules.set(line, new Rule(rule.matcher, DrawnVerdict.draw(random, 1)));
    }
    newChains.set(at, new Chain(matcher, chain.kind, rules.isEmpty() ? chain.rules : rules));
    return new DrawnSetUp(newChains, newMappings);
  }

  /** Mostly a path that a mapping matches. */
  String drawPath(Random random, Mapping mapping) {
    List<String> fillings = List.of("a", "b", "c", "7", "x.js", "other");
    Supplier<String> filling = () -> fillings.get(random.nextInt(fillings.size()));
    String path =
        Pattern.compile("/\\*\\*|\\*\\.js|\\{\\w+:[^}]*}|\\{\\w+}|[*?]")
            .matcher(mapping.pattern)
            .replaceAll(
                wild ->
                    switch (wild.group()) {
                      case "/**" ->
                          Stream.generate(() -> "/" + filling.get())
                              .limit(random.nextInt(3))
                              .collect(Collectors.joining());
                      case "*.js" -> "x.js";
                      case "?" -> filling.get().substring(0, 1);
                      default -> wild.group().contains(":") ? "7" : filling.get();
                    });
    return path
        + (!path.endsWith("/") && random.nextInt(8) == 0 ? "/" : "")
        + (random.nextInt(10) == 0 ? "?x.js" : "");
  }
}
