package dev.chainsmith.sample;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.RequireFilter;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Import;

/** A Boot application with a member of each kind. Its pages show which filters ran. */
@SpringBootApplication
@Import(FilterChainConfiguration.class)
@Chain(name = "assets", pattern = "/css/**", unfiltered = true)
@Chain(name = "api", pattern = "/api/**")
@Chain(name = "partner", pattern = "/api/**", matcher = PartnerMatcher.class)
@Chain(name = "account", pattern = "/account/**")
@RequireFilter(filter = TokenFilter.class, pattern = "/api/**")
public class ShopApplication {
  public static void main(String[] args) {
    SpringApplication.run(ShopApplication.class, args);
  }
}
