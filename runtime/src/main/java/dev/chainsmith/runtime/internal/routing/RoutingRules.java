package dev.chainsmith.runtime.internal.routing;

import dev.chainsmith.runtime.FilterChainDecorator;
import dev.chainsmith.runtime.RequestMatcher;
import dev.chainsmith.runtime.SecurityFilterChain;
import jakarta.servlet.Filter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a builder has been told about routing. */
public final class RoutingRules {
  /** A chain, in the form in which it was given. */
  public sealed interface Entry permits Declared, HandMade {}

  public record Declared(ChainRule rule, List<MemberRule> members) implements Entry {}

  public record HandMade(SecurityFilterChain chain) implements Entry {}

  public final Map<String, Filter> filters = new LinkedHashMap<>();
  public final Map<String, Map<String, String>> initParameters = new HashMap<>();
  public final Set<String> optional = new HashSet<>();
  public final Map<String, RequestMatcher> matchers = new HashMap<>();
  public final List<Entry> chains = new ArrayList<>();
  public final List<MemberRule> unmatchedMembers = new ArrayList<>();
  public final List<FilterChainDecorator> decorators = new ArrayList<>();
  public boolean denyUnmatched;
  public boolean ignoreCase;
  public boolean strictTrailingSlash;
}
