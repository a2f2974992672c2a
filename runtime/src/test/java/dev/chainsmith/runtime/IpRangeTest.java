package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletRequest;

/** The addresses are only text in a mock request; nothing is sent to them. */
class IpRangeTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # range,           inside,                                 outside
          192.0.2.0/25,      192.0.2.0 192.0.2.127,                  192.0.2.128 192.0.1.255 193.0.2.1
          192.0.2.7,         192.0.2.7 ::ffff:192.0.2.7 ::FFFF:c000:207, 192.0.2.6 ::192.0.2.7
          192.0.2.77/24,     192.0.2.255,                            192.0.3.0
          0.0.0.0/0,         255.255.255.255 0.0.0.0,                ::1 2001:db8::1
          ::1,               0:0:0:0:0:0:0:1 [::1] ::1%lo [::1%1],   ::2 :: 127.0.0.1 0.0.0.1
          2001:db8::/33,     2001:DB8:7fff:1:2:3:4:5 2001:db8::,     2001:db8:8000:: 2001:db9::
          1:2:3:4:5:6::8/128, 1:2:3:4:5:6:0:8,                       1:2:3:4:5:6:7:8
          ::/0,              ::1 192.0.2.1,                          unknown
          """)
  void holdsExactlyItsAddresses(String range, String inside, String outside) {
    assertThat(inside.split(" ")).allMatch(address -> matches(range, address));
    assertThat(outside.split(" ")).noneMatch(address -> matches(range, address));
  }

  /** A look-up would turn this name into an address in the range. */
  @Test
  void aNameIsNeverLookedUp() {
    assertThat(matches("127.0.0.0/8", "localhost")).isFalse();
    assertThat(matches("::1", "localhost")).isFalse();
    assertThat(matches("::/0", null)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "localhost",
        "cafe",
        "127.1",
        "010.0.0.1",
        "1.2.3.256",
        "1.2.3.4.5",
        "1.2.3.4:80",
        "1.2.3.4/33",
        "1.2.3.4/",
        "1.2.3.4/-1",
        "1.2.3.4/255.0.0.0",
        " 1.2.3.4",
        "::1/129",
        ":::",
        "1::2::3",
        "1:2:3:4:5:6:7",
        "1:2:3:4:5:6:7:8:9",
        "1:2:3:4::5:6:7:8",
        "12345::",
        "g::",
        ":1",
        "1.2.3.4::",
        "[::1",
        "::1]",
        "%1"
      })
  void malformedTextIsNeitherARangeNorInOne(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RequestMatchers.ipRange(text))
        .withMessageContaining("is not an IP range");
    assertThat(matches("::/0", text)).isFalse();
  }

  private static boolean matches(String range, String address) {
    MockHttpServletRequest request = request("GET", "/");
    request.setRemoteAddr(address);
    return RequestMatchers.ipRange(range).matches(request);
  }
}
