package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.test.system.CapturedOutput;

/** An application that has just started, with the report that it logged. */
record Reported(BootApp app, String report) implements AutoCloseable {
  private static final Pattern REPORT =
      Pattern.compile(
          "(?m)^.*Chainsmith found these at start-up\\.(\\n(?!\\d{4}-|WARN|INFO|ERROR).*)*");
  private static final Pattern TO_PASTE =
      Pattern.compile("add to @ChainConfig: unguarded = \\{(.*)}");

  /** The report is empty if there was none. */
  static Reported start(Compiled compiled, CapturedOutput log, String... properties) {
    int before = log.getAll().length();
    BootApp app = compiled.start(properties);
    List<String> reports =
        REPORT
            .matcher(log.getAll().substring(before))
            .results()
            .map(found -> found.group())
            .toList();
    assertThat(reports).hasSizeLessThan(2);
    return new Reported(app, String.join("", reports));
  }

  /** The entries to paste, as Java source. */
  String entries() {
    Matcher line = TO_PASTE.matcher(report);
    assertThat(line.find()).as(report).isTrue();
    return line.group(1);
  }

  @Override
  public void close() {
    app.close();
  }
}
