package dev.chainsmith.runtime.internal.firewall;

import dev.chainsmith.runtime.RequestRejectedException;

/** The rules on a client's path that a switch of {@link StrictHttpFirewall} can lift. */
public enum PathRule {
  SEMICOLON("a semicolon", "allowSemicolon"),
  SESSION_ID("a jsessionid parameter", "allowSessionIdParameter"),
  ENCODED_SLASH("an encoded slash", "allowUrlEncodedSlash"),
  ENCODED_PERIOD("an encoded period", "allowUrlEncodedPeriod"),
  ENCODED_PERCENT("an encoded percent sign", "allowUrlEncodedPercent"),
  DOUBLE_SLASH("a double slash", "allowDoubleSlash"),
  BACKSLASH("a backslash", "allowBackSlash"),
  NUL("a NUL", "allowNull"),
  LINE_FEED("a line feed", "allowUrlEncodedLineFeed"),
  CARRIAGE_RETURN("a carriage return", "allowUrlEncodedCarriageReturn"),
  LINE_SEPARATOR("a line separator", "allowUrlEncodedLineSeparator"),
  PARAGRAPH_SEPARATOR("a paragraph separator", "allowUrlEncodedParagraphSeparator"),
  CONTROL("a control character", "allowOtherControlCharacters");

  /** The set of lifted rules that holds them all. */
  public static final int ALL = -1;

  private final String fault;
  private final String switchName;

  PathRule(String fault, String switchName) {
    this.fault = fault;
    this.switchName = switchName;
  }

  @SuppressWarnings("EnumOrdinal") // Sets of rules are never stored.
  public int bit() {
    return 1 << ordinal();
  }

  void enforceUnlessIn(int lifted) {
    if ((lifted & bit()) == 0) {
      throw refusal("the path has " + fault, switchName);
    }
  }

  static void checkDecoded(char c, int lifted) {
    switch (c) {
      case ';' -> SEMICOLON.enforceUnlessIn(lifted);
      case '%' -> ENCODED_PERCENT.enforceUnlessIn(lifted);
      case '\\' -> BACKSLASH.enforceUnlessIn(lifted);
      case 0 -> NUL.enforceUnlessIn(lifted);
      case '\n' -> LINE_FEED.enforceUnlessIn(lifted);
      case '\r' -> CARRIAGE_RETURN.enforceUnlessIn(lifted);
      case 0x2028 -> LINE_SEPARATOR.enforceUnlessIn(lifted);
      case 0x2029 -> PARAGRAPH_SEPARATOR.enforceUnlessIn(lifted);
      default -> {
        if (Character.isISOControl(c)) {
          CONTROL.enforceUnlessIn(lifted);
        }
      }
    }
  }

  public static RequestRejectedException refusal(String reason, String switchName) {
    return new RequestRejectedException(reason + " (switch: " + switchName + ")");
  }

  public static RequestRejectedException refusal(String reason) {
    return new RequestRejectedException(reason + " (no switch allows this)");
  }
}
