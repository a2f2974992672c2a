package dev.chainsmith.runtime.internal.micrometer;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** Times each filter without the later filters and the servlet. */
final class OwnTimes {
  private final Supplier<Optional<MeterRegistry>> registry;
  private final Map<String, Map<String, Timer>> byChain = new ConcurrentHashMap<>();

  OwnTimes(BeanFactory beans) {
    registry =
        SingletonSupplier.of(
            () -> Optional.ofNullable(beans.getBeanProvider(MeterRegistry.class).getIfUnique()));
  }

  void record(String chain, String filter, long nanoseconds) {
    Timer timer = byChain.getOrDefault(chain, Map.of()).get(filter);
    if (timer == null) {
      timer = register(chain, filter);
    }
    if (timer != null) {
      timer.record(nanoseconds, TimeUnit.NANOSECONDS);
    }
  }

  private @Nullable Timer register(String chain, String filter) {
    MeterRegistry meters = registry.get().orElse(null);
    return meters == null
        ? null
        : byChain
            .computeIfAbsent(chain, unused -> new ConcurrentHashMap<>())
            .computeIfAbsent(
                filter,
                unused -> meters.timer("chainsmith.filter.self", "chain", chain, "filter", filter));
  }
}
