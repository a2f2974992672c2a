package dev.chainsmith.processor.internal.read;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Site;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;

/** Reads the {@code initParams} of one {@code @ChainMember}. */
final class InitParams {
  private InitParams() {}

  static NavigableMap<String, String> of(AnnotationUse use, List<Finding> findings) {
    NavigableMap<String, String> params = new TreeMap<>();
    List<AnnotationMirror> written = use.values("initParams", AnnotationMirror.class);
    for (int i = 0; i < written.size(); i++) {
      Map<String, AnnotationValue> values = AnnotationUse.writtenIn(written.get(i));
      String name = String.join("", AnnotationUse.unpack(values.get("name"), String.class));
      String value = String.join("", AnnotationUse.unpack(values.get("value"), String.class));
      String subject = "The init parameter " + Text.quote(name);
      Site site = use.site.at("initParams", i);
      if (params.put(name, value) != null) {
        findings.add(Key.INVALID_MEMBER.at(site, subject + " is given twice.").fix("remove one."));
      } else if (use.flag("placeholders") && hasOpenPlaceholder(value)) {
        findings.add(
            Key.INVALID_MEMBER
                .at(site, subject + " has a ${ that is never closed, so it would stay as it is.")
                .fix("close it with }."));
      } else if (use.repeat == 0
          && use.value("placeholders") == null
          && value.contains("${")
          && value.lastIndexOf('}') > value.indexOf("${")) {
        findings.add(
            Key.SUSPICIOUS_DECLARATION
                .at(
                    site,
                    subject + " reaches the filter as the very text " + Text.quote(value) + ".")
                .fix(
                    "write placeholders = true to have Spring resolve it, or placeholders = false if the filter wants that text."));
      }
    }
    return params;
  }

  /** Within a placeholder Spring pairs all braces, so that a default may hold some. */
  private static boolean hasOpenPlaceholder(String value) {
    int depth = 0;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == '{'
          && (depth > 0 || (value.startsWith("$", i - 1) && !value.startsWith("\\", i - 2)))) {
        depth++;
      } else if (c == '}' && depth > 0) {
        depth--;
      }
    }
    return depth > 0;
  }
}
