package dev.chainsmith.it.spring;

import dev.chainsmith.sample.ShopApplication;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The sample, processed by Spring's AOT engine and run from what that generated. */
class AheadOfTimeTest {
  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void startsAndRoutesTheSame(@TempDir Path work) throws Exception {
    try (ForkedApp processed =
        ForkedApp.aheadOfTime(work, ShopApplication.class, work.resolve("none"))) {
      Client shop = new LoopbackClient(processed.start().get(0));

      ShopRoutes.verify(shop);
      ShopRoutes.verifyErrorPage(shop);
    }
  }
}
