package dev.chainsmith.it.spring;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Collectors;

/** The guide's listings, and the application that its reader has after "Adopt it". */
final class Guide {
  static final String SECURED = "spring.autoconfigure.exclude=";

  static final String APPLICATION =
      """
      @SpringBootApplication class App {
        @Bean UserDetailsService users() {
          return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").build());
        }
      }
      """;

  private Guide() {}

  static List<String> blocks(String heading, String language) throws IOException {
    return Manual.blocks("guide.md", heading, language);
  }

  static String listing(String heading, int index) throws IOException {
    return blocks(heading, "java").get(index);
  }

  static String pages() throws IOException {
    return listing("Adopt it", 1);
  }

  static String security() throws IOException {
    return listing("Adopt it", 2);
  }

  static String securityWith(String chainConfig) throws IOException {
    return security()
        .replaceFirst("(?s)@ChainConfig\\(.*?\\)", Matcher.quoteReplacement(chainConfig));
  }

  /** The listing as it was before the reader added the marked lines. */
  static String withoutNewLines(String listing) {
    return listing.replaceAll(".*// new\n", "");
  }

  /** Joins listings into one source file, with their imports first. */
  static String joined(String... listings) {
    return String.join("\n", listings)
        .lines()
        .filter(line -> !line.startsWith("package "))
        .sorted(Comparator.comparing(line -> !line.startsWith("import ")))
        .collect(Collectors.joining("\n"));
  }
}
