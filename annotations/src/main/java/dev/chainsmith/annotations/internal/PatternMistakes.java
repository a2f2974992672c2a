package dev.chainsmith.annotations.internal;

import java.util.ArrayList;
import java.util.List;

/** Refuses text that would parse, yet never match what its author meant. */
final class PatternMistakes {
  private PatternMistakes() {}

  /** Checks a pattern, given also as {@code plain}: with the inside of its braces blanked out. */
  static void refuse(String text, String plain, String lead) {
    if (plain.contains("${") || plain.contains("#{")) {
      throw new PatternException(
          text,
          "holds a placeholder, which nothing would resolve",
          "write the path itself, or use a String constant");
    }
    refuseList(text, plain, lead);
    refuseStrayCharacters(text, plain);
    if (!text.startsWith("/")) {
      throw new PatternException(
          text, "does not start with a slash", "write " + Text.quote(withLeadingSlash(text)));
    }
    int question = plain.indexOf('?');
    if (question >= 0 && plain.indexOf('=', question) >= 0) {
      throw new PatternException(
          text,
          "holds a query, but only the path is matched",
          "write "
              + Text.quote(lead + text.substring(0, question))
              + ", and test the query in a matcher");
    }
    if (plain.indexOf(';') >= 0) {
      throw new PatternException(
          text,
          "holds a path parameter, but those are removed before matching",
          "leave out the part from the semicolon");
    }
  }

  private static void refuseList(String text, String plain, String firstLead) {
    List<String> items = new ArrayList<>();
    String lead = firstLead;
    int start = 0;
    for (int i = 1; i < plain.length(); i++) {
      int next = i;
      while (next < plain.length() && ",;| \t\r\n".indexOf(plain.charAt(next)) >= 0) {
        next++;
      }
      boolean startsPattern = plain.startsWith("/", next) || plain.startsWith("*.", next);
      boolean endsPattern = plain.startsWith("/**", i - 3) && next < plain.length();
      // "/**;a=b" has a path parameter, which gets a message of its own.
      if (next > i
          && (startsPattern || (endsPattern && plain.charAt(next - 1) != ';'))
          && !text.substring(start, i).isBlank()) {
        String item = text.substring(start, i).strip();
        // In "/a, PUT /b" the method belongs to the pattern after it.
        String[] words = item.split("[,;|\\s]+(?=[A-Z]+$)", 2);
        String last = words[words.length - 1];
        boolean namesMethod =
            HttpMethods.STANDARD.contains(last) && (words.length > 1 || start > 0);
        if (!namesMethod || words.length > 1) {
          items.add(Text.quote(lead + withLeadingSlash(namesMethod ? words[0] : item)));
        }
        lead = namesMethod ? last + " " : lead;
        start = next;
      }
      i = next;
    }
    if (start > 0) {
      items.add(Text.quote(lead + withLeadingSlash(text.substring(start).strip())));
      throw new PatternException(
          text, "is a list typed into one string", "write {" + String.join(", ", items) + "}");
    }
    if (plain.endsWith(",")) {
      throw new PatternException(text, "ends in a comma", "remove it");
    }
  }

  private static void refuseStrayCharacters(String text, String plain) {
    for (int i = 0; i < plain.length(); ) {
      int c = plain.codePointAt(i);
      int next = i + Character.charCount(c);
      boolean atEdge =
          i == 0
              || next == plain.length()
              || plain.charAt(i - 1) == '/'
              || plain.charAt(next) == '/';
      // Spaces and joiners belong inside names; anywhere else they were pasted by accident.
      boolean partOfName = !atEdge && (c == ' ' || c == 0x200C || c == 0x200D || c == 0x3000);
      if (!partOfName && (c == ' ' || Text.isInvisible(c))) {
        throw new PatternException(
            text, "has a stray space or invisible character at index " + i, "remove it");
      }
      i = next;
    }
  }

  static String withLeadingSlash(String text) {
    int scheme = text.indexOf("://");
    if (scheme > 0 && !text.startsWith("/")) {
      int path = text.indexOf('/', scheme + 3);
      return path < 0 ? "/**" : text.substring(path);
    }
    if (text.isEmpty() || text.equals("*")) {
      return "/**";
    }
    if (text.startsWith("*.") || text.startsWith("**.")) {
      return "/**/*" + text.substring(text.indexOf('.'));
    }
    String slashed = text.startsWith("\\") ? text.replace('\\', '/') : text;
    return slashed.startsWith("/") ? slashed : "/" + slashed;
  }
}
