package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.sample.ShopApplication;
import jakarta.servlet.Filter;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.ContextConfiguration;

/** A slice that serves no requests needs neither the members nor what they depend on. */
@JsonTest
@ContextConfiguration(classes = ShopApplication.class)
class OtherSliceTest {
  @Autowired ApplicationContext context;

  @Test
  void hasNoFilters() {
    assertThat(context.getBeanNamesForType(Filter.class)).isEmpty();
  }
}
