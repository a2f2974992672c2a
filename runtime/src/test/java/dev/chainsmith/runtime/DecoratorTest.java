package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.recorder;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import org.junit.jupiter.api.Test;

class DecoratorTest {
  private final FilterChainProxy.Builder builder =
      withFilters("f")
          .chain(ChainSpec.named("a").pattern("/a"))
          .member("f")
          .chain(ChainSpec.named("b").pattern("/b"))
          .member("f");

  @Test
  void theFirstDecoratorIsOutermost() {
    FilterChainProxy proxy = builder.decorator(new Noting("1")).decorator(new Noting("2")).build();
    assertThat(get(proxy, "/a").filters()).containsExactly("1:a", "2:a", "1:a:f", "2:a:f", "f");
    assertThat(get(proxy, "/b").filters()).containsExactly("1:b", "2:b", "1:b:f", "2:b:f", "f");
    assertThat(get(proxy, "/c").filters()).containsExactly("1:*", "2:*");
  }

  @Test
  void theDefaultsChangeNothing() {
    Traffic.Result result = get(builder.decorator(new FilterChainDecorator() {}).build(), "/a");
    assertThat(result.filters()).containsExactly("f");
    assertThat(result.served()).isTrue();
  }

  @Test
  void queriesShowTheOriginalFilter() {
    FilterChainProxy proxy = builder.decorator(new Noting("1")).build();
    assertThat(proxy.getFilters("/a")).containsExactly(recorder("f"));
    assertThat(proxy.getFilterChains().get(0).getFilters()).containsExactly(recorder("f"));
  }

  @Test
  void aDecoratorCannotDropAFilterByReturningNull() {
    builder.decorator(
        new FilterChainDecorator() {
          @Override
          public Filter decorateFilter(String chainName, String filterName, Filter filter) {
            return null;
          }
        });
    assertThatNullPointerException()
        .isThrownBy(builder::build)
        .withMessage("A decorator returned no filter");
  }

  private record Noting(String label) implements FilterChainDecorator {
    @Override
    public FilterChain decorateChain(String chainName, FilterChain chain) {
      return (request, response) -> {
        Traffic.note(request, label + ":" + chainName);
        chain.doFilter(request, response);
      };
    }

    @Override
    public Filter decorateFilter(String chainName, String filterName, Filter filter) {
      return (request, response, chain) -> {
        Traffic.note(request, label + ":" + chainName + ":" + filterName);
        filter.doFilter(request, response, chain);
      };
    }
  }
}
