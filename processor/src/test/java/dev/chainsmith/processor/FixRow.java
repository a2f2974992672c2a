package dev.chainsmith.processor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One message of fixes.txt, which explains the notation. */
record FixRow(int number, List<String> lines) {
  private static final Pattern EDIT = Pattern.compile("«(.*?)»");
  private static final Pattern REPEAT = Pattern.compile("⟦(\\d+) (.*?)⟧");
  private static final Pattern OWN_NAME = Pattern.compile("\\b(A|B|C|M|Routes|api|API|web)\\b");
  private static final Pattern NOT_SOURCE = Pattern.compile("(Fix:|Says:|>|file |library ).*");

  /** The rows of each compilation. */
  static List<List<FixRow>> groupsIn(String table) {
    List<List<FixRow>> groups = new ArrayList<>();
    int number = 0;
    for (String block : table.replaceAll("(?m)^#.*\n", "").strip().split("\n\n+", -1)) {
      boolean shares = block.startsWith("+ ");
      if (!shares) {
        groups.add(new ArrayList<>());
      }
      groups
          .get(groups.size() - 1)
          .add(new FixRow(++number, block.substring(shares ? 2 : 0).lines().toList()));
    }
    return groups;
  }

  String key() {
    return lines.get(0).split(": ", 2)[0];
  }

  /** The pieces that its message must have. The fix is a whole line. */
  List<String> texts() {
    List<String> texts = new ArrayList<>(List.of(lines.get(0).split(": ", 2)[1]));
    starting("Fix: ").forEach(fix -> texts.add("Fix: " + fix + "\n"));
    texts.addAll(starting("Says: "));
    return texts;
  }

  int fixes() {
    return EDIT.matcher(String.join("\n", lines))
        .results()
        .mapToInt(edit -> edit.group(1).split("¦", -1).length - 1)
        .max()
        .orElseThrow();
  }

  /** The row with its fault for 0, and else after that fix, or its last. */
  FixRow after(int fix) {
    List<String> edited = new ArrayList<>();
    for (String line : lines) {
      edited.add(
          EDIT.matcher(line)
              .replaceAll(
                  edit -> {
                    List<String> ways = List.of(edit.group(1).split("¦", -1));
                    String way = orLast(ways, fix);
                    return Matcher.quoteReplacement(way.equals("=") ? ways.get(0) : way);
                  }));
    }
    return new FixRow(number, edited);
  }

  String outcomeAfter(int fix) {
    return starting("> ").isEmpty() ? "GET /api/x runs A" : orLast(starting("> "), fix - 1);
  }

  /** What it declares, on one line. */
  String source() {
    return expanded(
        lines.stream()
            .skip(1)
            .filter(line -> !NOT_SOURCE.matcher(line).matches())
            .collect(Collectors.joining(" ")));
  }

  /** Its further sources of a kind, by their paths. */
  Map<String, String> files(String kind) {
    Map<String, String> files = new TreeMap<>();
    for (String line : starting(kind + " ")) {
      String[] parts = line.split(": ", 2);
      String packageName = parts[0].substring(0, parts[0].lastIndexOf('.'));
      files.put(
          parts[0].replace('.', '/') + ".java", Build.source(packageName, expanded(parts[1])));
    }
    return files;
  }

  /** Gives it classes, chains and paths that no other row has. */
  String apart(String text) {
    return OWN_NAME.matcher(text).replaceAll("$1row" + number);
  }

  private static String expanded(String source) {
    return REPEAT
        .matcher(source)
        .replaceAll(
            repeat ->
                IntStream.range(0, Integer.parseInt(repeat.group(1)))
                    .mapToObj(i -> repeat.group(2).replace("#", Integer.toString(i)))
                    .collect(Collectors.joining()))
        .replace("IN_API", "chain = \"api\", pattern = \"/api/**\"")
        .replace("IN_WEB", "chain = \"web\", pattern = \"/web/**\"")
        .replace("ROUTES", "static class Routes {}")
        .replaceAll("FILTER (\\w+)", "static class $1 extends Traced {}")
        .replaceAll("DSL (\\w+)", "@Bean SecurityFilterChain $1() { return null; }");
  }

  private List<String> starting(String start) {
    return lines.stream()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .toList();
  }

  private static String orLast(List<String> items, int index) {
    return items.get(Math.min(index, items.size() - 1));
  }

  @Override
  public String toString() {
    return lines.get(0);
  }
}
