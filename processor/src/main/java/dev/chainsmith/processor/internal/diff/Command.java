package dev.chainsmith.processor.internal.diff;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.diff.routes.BadRoutes;
import dev.chainsmith.processor.internal.diff.routes.RoutesSource;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The processor jar's command line. */
public final class Command {
  private static final int SAME = 0;
  private static final int DIFFERENT = 1;
  private static final int TROUBLE = 2;

  private static final String USAGE =
      "Usage: java -jar chainsmith-processor.jar diff [--markdown] OLD NEW\n";
  private static final String HELP =
      USAGE
          + """

          Shows what a change does to requests: the filters that they lose or gain, those that
          changed order, and the endpoints and claims that became weaker, each with an example.

            OLD, NEW    a routes file, or a jar, Boot jar or WAR that holds one. Each build
                        writes FilterChainConfiguration.routes among its generated sources
            --markdown  print Markdown, for a pull request
            --help      print this text

          Exit status: 0 if the routes are the same, 1 if they differ or that cannot be decided,
          2 for bad input.
          """;

  private final PrintStream out;
  private final PrintStream err;

  /** A command that prints its result to one stream, and its complaints to the other. */
  public Command(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  /** Whatever goes wrong must not end in the JVM's own status of 1, which means "different". */
  public static void main(String[] arguments) {
    int status = TROUBLE;
    try {
      status =
          new Command(
                  new PrintStream(System.out, false, StandardCharsets.UTF_8),
                  new PrintStream(System.err, true, StandardCharsets.UTF_8))
              .run(List.of(arguments));
    } catch (OutOfMemoryError e) {
      System.err.println("The diff ran out of memory. Fix: give java more, as with -Xmx2g.");
    } catch (RuntimeException | StackOverflowError e) {
      e.printStackTrace(System.err);
    }
    System.exit(System.out.checkError() ? TROUBLE : status);
  }

  /** Returns the exit status. */
  public int run(List<String> arguments) {
    List<String> words = new ArrayList<>();
    Report report = Report.PLAIN;
    for (String argument : arguments) {
      if (argument.equals("--help") || argument.equals("-h")) {
        print(HELP);
        return SAME;
      } else if (argument.equals("--markdown")) {
        report = Report.MARKDOWN;
      } else if (argument.startsWith("-")) {
        return misuse("There is no option " + Text.quote(argument) + ".");
      } else {
        words.add(argument);
      }
    }
    if (words.isEmpty() || !words.get(0).equals("diff")) {
      return misuse("The first word must be the command, diff.");
    }
    return words.size() == 3
        ? diff(words.get(1), words.get(2), report)
        : misuse("diff takes two files, and was given " + (words.size() - 1) + ".");
  }

  private int diff(String old, String now, Report report) {
    try {
      Comparison comparison =
          Comparison.of(RoutesSource.read(Path.of(old)), RoutesSource.read(Path.of(now)));
      print(report.of(comparison));
      return comparison.isSame() ? SAME : DIFFERENT;
    } catch (BadRoutes e) {
      err.println(e.getMessage());
      return TROUBLE;
    } catch (InvalidPathException e) {
      return misuse(Text.quote(e.getInput()) + " is not a path: " + e.getReason() + ".");
    }
  }

  private void print(String text) {
    out.print(text);
    out.flush();
  }

  private int misuse(String cause) {
    err.print(cause + "\n" + USAGE + "--help says more.\n");
    err.flush();
    return TROUBLE;
  }
}
