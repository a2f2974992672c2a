package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;

/**
 * A random caller, who tells the server in headers who they are.
 *
 * @param extras the headers that the custom parts and our own guard look for
 */
record DrawnCaller(String signIn, List<String> authorities, List<String> extras) {
  private static final Pattern WORD =
      Pattern.compile(
          "custom\\((?:[^()]|\\(\\))*\\)|filter\\(\\w+\\)|fully signed in|signed in|(?!(?:and|or|not)\\b)\\b\\w+");

  static final Filter SIGN_IN =
      (request, response, rest) -> {
        String[] words = ((HttpServletRequest) request).getHeader("X-Caller").split(" ", -1);
        List<GrantedAuthority> held =
            AuthorityUtils.createAuthorityList(List.of(words).subList(1, words.length));
        if (!words[0].equals("anonymous")) {
          SecurityContextHolder.setContext(
              new SecurityContextImpl(
                  words[0].equals("remembered")
                      ? new RememberMeAuthenticationToken("key", "ada", held)
                      : UsernamePasswordAuthenticationToken.authenticated("ada", "", held)));
        }
        rest.doFilter(request, response);
      };

  static DrawnCaller draw(Random random, String signIn, String prefix) {
    return new DrawnCaller(
        signIn,
        Stream.of(prefix + "A", prefix + "B", prefix + "C", "SCOPE_read")
            .filter(each -> !signIn.equals("anonymous") && random.nextBoolean())
            .toList(),
        Stream.of("X-Flag", "X-Hint", "X-Key", "X-Key")
            .filter(each -> random.nextBoolean())
            .distinct()
            .toList());
  }

  List<String> headers() {
    List<String> headers =
        new ArrayList<>(
            List.of("X-Caller", (signIn + " " + String.join(" ", authorities)).strip()));
    extras.forEach(name -> headers.addAll(List.of(name, "yes")));
    return headers;
  }

  /** Judges a condition by its text alone, with none of Chainsmith's code. */
  boolean meets(String who) {
    String formula = WORD.matcher(who).replaceAll(word -> String.valueOf(is(word.group())));
    return new SpelExpressionParser().parseRaw(formula).getValue(Boolean.class);
  }

  private boolean is(String word) {
    return switch (word) {
      case "anyone" -> true;
      case "nobody" -> false;
      case "anonymous", "remembered" -> signIn.equals(word);
      case "signed in" -> !signIn.equals("anonymous");
      case "fully signed in" -> signIn.equals("full");
      case "custom(DrawnVerdict)", "custom(@flag.isSet())" -> extras.contains("X-Flag");
      case "custom(DrawnMatcher)" -> extras.contains("X-Hint");
      case "filter(Key)" -> extras.contains("X-Key");
      default -> {
        assertThat(word).as("an authority").matches("[A-Z]+_\\w+");
        yield authorities.contains(word);
      }
    };
  }
}
