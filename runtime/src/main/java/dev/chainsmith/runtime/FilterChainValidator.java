package dev.chainsmith.runtime;

/** Checks a proxy as it is built. */
@FunctionalInterface
public interface FilterChainValidator {
  /** Throws to stop the proxy from being built. */
  void validate(FilterChainProxy proxy);
}
