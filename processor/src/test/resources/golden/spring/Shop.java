package shop;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.processor.Agree;
import dev.chainsmith.processor.Pass;
import jakarta.servlet.Filter;
import java.util.List;
import java.util.Map;
import org.springframework.context.annotation.Bean;
import org.springframework.web.filter.CharacterEncodingFilter;

@Chain(name = "default", matcher = Shop.Office.class)
class Shop {
  static class Office extends Agree {}

  @ChainMember(order = 1)
  static class SessionFilter extends Pass {}

  @Bean
  @ChainMember(order = 2, optional = true)
  CharacterEncodingFilter encoding() {
    return new CharacterEncodingFilter("UTF-8");
  }

  @ChainMember(order = 3)
  static Filter audit(List<String> names, Map.Entry<?, ?>[] entries, int size) {
    return new SessionFilter();
  }
}
