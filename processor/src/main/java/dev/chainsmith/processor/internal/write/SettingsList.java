package dev.chainsmith.processor.internal.write;

import static dev.chainsmith.processor.internal.write.Markdown.code;

import dev.chainsmith.processor.internal.model.Member;
import java.util.List;

/** The part of the map that lists the init parameters which Spring resolves. */
final class SettingsList {
  private SettingsList() {}

  static void addTo(Page page, List<Member> members) {
    List<Member> asking =
        members.stream()
            .filter(each -> each.placeholders() && !each.initParams().isEmpty())
            .toList();
    if (asking.isEmpty()) {
      return;
    }
    page.paragraph("## Init parameters that Spring resolves at start-up");
    page.header("Member", "Parameter", "Written as");
    for (Member member : asking) {
      member
          .initParams()
          .forEach((name, text) -> page.row(code(member.label()), code(name), code(text)));
    }
  }
}
