package dev.chainsmith.demo;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainConfig;
import dev.chainsmith.annotations.RequireFilter;

/** The shop's chains, and what the build must prove about them. */
@Chain(
    name = "assets",
    pattern = {"/css/**", "/js/**"},
    unfiltered = true)
@Chain(name = "api", pattern = "/api/**")
@Chain(name = "admin", pattern = "/admin/**")
@Chain(name = "web", pattern = "/**")
@ChainConfig(guards = {TokenFilter.class, AdminFilter.class})
@RequireFilter(filter = TokenFilter.class, pattern = "/api/**")
@RequireFilter(filter = AdminFilter.class, pattern = "/admin/**")
final class Routes {
  private Routes() {}
}
