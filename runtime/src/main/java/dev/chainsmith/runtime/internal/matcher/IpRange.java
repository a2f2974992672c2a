package dev.chainsmith.runtime.internal.matcher;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.RequestMatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A CIDR range. Addresses are read here because {@code InetAddress} falls back on DNS. An IPv4
 * address is held as its IPv4-mapped IPv6 form, so both spellings are one address.
 */
public final class IpRange implements RequestMatcher {
  private static final Pattern V4 = Pattern.compile("((0|[1-9]\\d{0,2})\\.){3}(0|[1-9]\\d{0,2})");
  private static final Pattern GROUP = Pattern.compile("[0-9a-fA-F]{1,4}");

  private final BigInteger network;
  private final int hostBits;

  public IpRange(String range) {
    int slash = range.indexOf('/');
    BigInteger address = parse(slash < 0 ? range : range.substring(0, slash));
    int width = range.indexOf(':') < 0 ? 32 : 128;
    String prefix = slash < 0 ? String.valueOf(width) : range.substring(slash + 1);
    if (address == null || !prefix.matches("\\d{1,3}") || Integer.parseInt(prefix) > width) {
      throw new IllegalArgumentException(
          Text.quote(range)
              + " is not an IP range. Fix: write an address, not a name, such as 10.0.0.0/8 or fd00::/8.");
    }
    hostBits = width - Integer.parseInt(prefix);
    network = address.shiftRight(hostBits);
  }

  @Override
  public boolean matches(HttpServletRequest request) {
    String remote = request.getRemoteAddr();
    BigInteger address = remote == null ? null : parse(withoutBracketsAndZone(remote));
    return address != null && address.shiftRight(hostBits).equals(network);
  }

  private static String withoutBracketsAndZone(String address) {
    String bare =
        address.startsWith("[") && address.endsWith("]")
            ? address.substring(1, address.length() - 1)
            : address;
    int zone = bare.indexOf('%');
    return zone < 0 ? bare : bare.substring(0, zone);
  }

  private static @Nullable BigInteger parse(String address) {
    String text = address.indexOf(':') < 0 ? "::ffff:" + address : address;
    int tail = text.lastIndexOf(':') + 1;
    if (address.indexOf(':') < 0 || text.indexOf('.') >= 0) {
      if (!V4.matcher(text.substring(tail)).matches()) {
        return null;
      }
      long v4 = 0;
      for (String octet : text.substring(tail).split("\\.", -1)) {
        if (Integer.parseInt(octet) > 255) {
          return null;
        }
        v4 = v4 << 8 | Integer.parseInt(octet);
      }
      text =
          text.substring(0, tail)
              + Long.toHexString(v4 >> 16)
              + ":"
              + Long.toHexString(v4 & 0xFFFF);
    }
    String[] halves = text.split("::", -1);
    String[] head = groups(halves[0]);
    String[] rest = groups(halves.length == 2 ? halves[1] : "");
    int zeros = 8 - head.length - rest.length;
    if (halves.length > 2 || (halves.length == 2 ? zeros < 1 : zeros != 0)) {
      return null;
    }
    BigInteger value = BigInteger.ZERO;
    for (int i = 0; i < 8; i++) {
      String group =
          i < head.length ? head[i] : i < head.length + zeros ? "0" : rest[i - head.length - zeros];
      if (!GROUP.matcher(group).matches()) {
        return null;
      }
      value = value.shiftLeft(16).add(new BigInteger(group, 16));
    }
    return value;
  }

  private static String[] groups(String half) {
    return half.isEmpty() ? new String[0] : half.split(":", -1);
  }
}
