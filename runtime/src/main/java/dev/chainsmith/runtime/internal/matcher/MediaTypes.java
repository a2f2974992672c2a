package dev.chainsmith.runtime.internal.matcher;

import dev.chainsmith.annotations.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares media types and ranges, leaving their parameters aside. */
public final class MediaTypes {
  private static final Pattern REFUSED = Pattern.compile("(?i);\\s*q=0(\\.0*)?\\s*(;|$)");

  private MediaTypes() {}

  public static List<String> checked(List<String> types) {
    List<String> essences = new ArrayList<>();
    for (String type : types) {
      if (!type.matches("\\*/\\*|[\\w.+-]+/(\\*|(\\*\\+)?[\\w.+-]+)")) {
        throw new IllegalArgumentException(
            Text.quote(type)
                + " is not a media type. Fix: write type/subtype, with no parameters.");
      }
      essences.add(essence(type));
    }
    return essences;
  }

  public static boolean hasContentType(@Nullable String header, List<String> ranges) {
    for (String range : ranges) {
      if (header != null && covers(range, essence(header))) {
        return true;
      }
    }
    return false;
  }

  public static boolean accepts(List<String> headers, List<String> types) {
    for (String item : String.join(",", headers).split(",", -1)) {
      String asked = essence(item);
      if (asked.indexOf('/') <= 0 || asked.startsWith("*") || REFUSED.matcher(item).find()) {
        continue;
      }
      for (String type : types) {
        if (covers(asked, type) || covers(type, asked)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean covers(String range, String type) {
    int star = range.indexOf("/*");
    return range.equals(type)
        || range.equals("*/*")
        || (star > 0
            && type.startsWith(range.substring(0, star + 1))
            && type.endsWith(range.substring(star + 2)));
  }

  private static String essence(String type) {
    int parameters = type.indexOf(';');
    return (parameters < 0 ? type : type.substring(0, parameters)).strip().toLowerCase(Locale.ROOT);
  }
}
