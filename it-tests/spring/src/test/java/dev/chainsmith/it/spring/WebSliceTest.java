package dev.chainsmith.it.spring;

import dev.chainsmith.sample.ShopApplication;
import dev.chainsmith.sample.TokenStore;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.web.servlet.MockMvc;

/** A web slice runs the members that the server runs, though it scans no configuration class. */
@WebSlice
@ContextConfiguration(classes = ShopApplication.class)
@Import(TokenStore.class)
class WebSliceTest {
  @Autowired MockMvc mvc;

  @Test
  void routesAsTheServerDoes() throws Exception {
    // A slice leaves out Boot's AOP auto-configuration, and with it the advice.
    ShopRoutes.verify(new MockMvcClient(mvc), "audit");
  }
}
