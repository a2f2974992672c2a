package dev.chainsmith.processor.internal;

import dev.chainsmith.processor.internal.host.Host;
import dev.chainsmith.processor.internal.read.SeenInStubs;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.util.ElementFilter;

/** The processor's work in one run of a compiler. */
public sealed interface Pass permits Compilation, AfterKapt {
  void process(RoundEnvironment round);

  /** A class that was generated under kapt is not generated again, but checked. */
  static Pass startingWith(RoundEnvironment first, ProcessingEnvironment env, Host host) {
    return ElementFilter.typesIn(first.getRootElements()).stream()
        .filter(type -> !host.isKapt() && !host.isIde() && SeenInStubs.areOn(type))
        .findFirst()
        .<Pass>map(generated -> new AfterKapt(env, host, generated))
        .orElseGet(() -> new Compilation(env, host));
  }
}
