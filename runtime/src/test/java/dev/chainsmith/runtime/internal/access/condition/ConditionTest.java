package dev.chainsmith.runtime.internal.access.condition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionTest {
  private static final List<String> WORDS =
      List.of(
          "A",
          "B",
          "C",
          "custom(x)",
          "filter(F)",
          "signed in",
          "anonymous",
          "remembered",
          "fully signed in",
          "anyone",
          "nobody");

  private static String simplified(String text) {
    return new Simplifier().simplify(ConditionParser.parse(text)).toString();
  }

  @ParameterizedTest
  @CsvSource({
    "signed in and ROLE_A, ROLE_A",
    "ROLE_A or signed in, signed in",
    "remembered or fully signed in, signed in",
    "not signed in, anonymous",
    "anonymous and ROLE_A, nobody",
    "B and (A or B), B",
    "A and C or B and C, C and (A or B)",
    "custom(x) and A or not custom(x) and A, A",
    "not (A or B), not A and not B",
    "not fully signed in, not fully signed in"
  })
  void isWrittenInOneShortForm(String given, String expected) {
    assertThat(simplified(given)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "A, A or B, OPENED",
    "A, B, OPENED",
    "A and custom(x), A, OPENED",
    "A, A or custom(x), OPENED",
    "A and custom(x), B and custom(x), OPENED",
    "filter(F), anyone, OPENED",
    "signed in, A, NARROWED",
    "A, A and custom(x), NARROWED",
    "custom(x), custom(x #2), UNDECIDED",
    "A, custom(x), UNDECIDED",
    "custom(x), A, UNDECIDED",
    "A and (B or C), A and B or C and A, NONE"
  })
  void changesGoByMeaning(String was, String now, Change change) {
    assertThat(Change.between(ConditionParser.parse(was), ConditionParser.parse(now)))
        .isEqualTo(change);
  }

  @Test
  void theFormKeepsTheMeaningAndDependsOnNothingElse() {
    Random random = new Random(1);
    Map<List<Boolean>, String> forms = new HashMap<>();
    Condition previous = Condition.ANYONE;
    for (int i = 0; i < 3000; i++) {
      Condition drawn = ConditionParser.parse(draw(random, 3));
      String form = simplified(drawn.toString());
      List<Boolean> truth = truth(drawn);
      assertThat(truth(ConditionParser.parse(form))).as("%s as %s", drawn, form).isEqualTo(truth);
      assertThat(forms.computeIfAbsent(truth, unseen -> form)).isEqualTo(form);
      assertThat(drawn.implies(previous)).isEqualTo(truth(drawn.and(previous)).equals(truth));
      previous = drawn;
    }
  }

  private static String draw(Random random, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(6)) {
      case 0 -> WORDS.get(random.nextInt(WORDS.size()));
      case 1 -> "not " + draw(random, depth - 1);
      default ->
          "("
              + draw(random, depth - 1)
              + (random.nextBoolean() ? " and " : " or ")
              + draw(random, depth - 1)
              + ")";
    };
  }

  private static List<Boolean> truth(Condition condition) {
    List<Boolean> truth = new ArrayList<>();
    for (String signIn : List.of("anonymous", "remembered", "fully signed in")) {
      for (int bits = 0; bits < 32; bits++) {
        Set<String> facts =
            new HashSet<>(signIn.equals("anonymous") ? Set.of() : Set.of(signIn, "signed in"));
        for (int i = signIn.equals("anonymous") ? 3 : 0; i < 5; i++) {
          facts.add((bits >> i & 1) == 1 ? WORDS.get(i) : "");
        }
        truth.add(
            condition.replace(word -> Condition.of(facts.contains(word.toString()))).isAnyone());
      }
    }
    return truth;
  }

  @ParameterizedTest
  @CsvSource({"and, or", "or, and"})
  void fortyWordsStayFortyAndAreStillCompared(String inner, String outer) {
    List<String> pairs =
        IntStream.range(0, 20)
            .mapToObj(i -> "(R%d %s custom(c%d))".formatted(i, inner, 19 - i))
            .toList();
    String text = String.join(" " + outer + " ", pairs);
    Condition all = ConditionParser.parse(text);
    Condition fewer = ConditionParser.parse(String.join(" " + outer + " ", pairs.subList(1, 20)));

    assertThat(simplified(text + " " + outer + " (R0 " + inner + " custom(c19) " + inner + " R1)"))
        .isEqualTo(all.toString());
    assertThat(Change.between(all, fewer))
        .isEqualTo(outer.equals("and") ? Change.OPENED : Change.NARROWED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "odd name",
        "and",
        "anyone",
        "a\"b\\",
        "(",
        ")(",
        "f(x) or y",
        "\"",
        "line\nbreak",
        "ünï",
        "",
        "not_x",
        "or.x"
      })
  void anyNameStaysOneWord(String name) {
    for (Condition word :
        List.of(Condition.authority(name), Condition.custom(name), Condition.filter(name))) {
      Condition read = ConditionParser.parse(word.not() + " and A");
      assertThat(read.words()).containsExactlyInAnyOrder(word, Condition.authority("A"));
      assertThat(word.toString()).doesNotContain("\n");
    }
  }
}
