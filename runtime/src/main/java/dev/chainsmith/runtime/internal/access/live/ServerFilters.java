package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.CoverageNote;
import dev.chainsmith.runtime.internal.access.model.Requests;
import dev.chainsmith.runtime.internal.access.model.SecurityChain;
import dev.chainsmith.runtime.internal.access.rules.SpringSecurity;
import dev.chainsmith.runtime.internal.access.rules.Unknowns;
import dev.chainsmith.runtime.internal.explain.ChainViews;
import dev.chainsmith.runtime.internal.routing.Member;
import dev.chainsmith.runtime.internal.routing.Route;
import dev.chainsmith.runtime.internal.security.SecurityGuards;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.DelegatingFilters.Registered;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import dev.chainsmith.runtime.internal.spring.deployment.Server;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** Finds out which filters the server runs on clients' requests, and on which. */
final class ServerFilters {
  private static final String SPRINGS_PROXY = "springSecurityFilterChain";

  /** Those of Spring Security's filter, if that is registered. */
  final List<SecurityChain> chains = new ArrayList<>();

  /** Our own proxy, if that is registered. */
  @Nullable FilterChainProxy proxy;

  /** Where it runs. */
  Requests ours = Requests.NONE;

  /** Whether a filter outside all chains might put a caller on the thread. */
  boolean maySignIn;

  private final ApplicationContext context;
  private final @Nullable SpringSecurity security;
  private final Set<CoverageNote> notes;

  /** The unknown filters since the latest of the two proxies. */
  private final List<CoverageNote> pending = new ArrayList<>();

  /** Where the delegating proxies run whose target cannot be told, by their names. */
  private final Map<String, Requests> untold = new TreeMap<>();

  /** The same for those whose name is another filter bean's, which may be by chance. */
  private final Map<String, Requests> guessed = new TreeMap<>();

  /** Whether Spring Security's rules are among the filters so far. */
  private boolean isAuthorized;

  ServerFilters(
      ApplicationContext context, @Nullable SpringSecurity security, Set<CoverageNote> notes) {
    this.context = context;
    this.security = security;
    this.notes = notes;
    ServletContext server = Server.answeringContextOf(context);
    Set<String> seen = new HashSet<>();
    if (Libraries.hasBoot() && context.containsBean("springApplicationArguments")) {
      addBoots(seen);
    } else if (Deployment.of(context) == Deployment.TEST) {
      notes.add(
          new CoverageNote(
              CoverageNote.Topic.NOT_READ,
              "the server's filters and servlets; each filter chain proxy is taken to be on /*"));
      maySignIn = true;
      addBean(
          context.containsBean(FilterChainProxy.NAME) ? FilterChainProxy.NAME : SPRINGS_PROXY,
          Requests.ALL);
    }
    new TreeMap<>(server.getFilterRegistrations())
        .forEach(
            (name, filter) -> {
              if (!seen.contains(name)) {
                add(filter);
              }
            });
    if (proxy == null && (chains.isEmpty() || context.containsBean(FilterChainProxy.NAME))) {
      untold.putAll(guessed);
    }
    untold.forEach(this::takeForTheProxy);
    if (chains.isEmpty() && proxy == null) {
      notes.addAll(pending);
      if (context.containsBean(SPRINGS_PROXY)) {
        notes.add(
            new CoverageNote(
                CoverageNote.Topic.NO_AUTHORIZATION,
                SPRINGS_PROXY + " is not registered for clients' requests"));
      }
    }
  }

  /** Whether a class is the container's, Spring's or ours, and so is not the application's. */
  static boolean isKnown(String className) {
    return Stream.of(
            "org.springframework.",
            "dev.chainsmith.runtime.",
            "org.apache.tomcat.",
            "org.eclipse.jetty.",
            "io.undertow.")
        .anyMatch(className::startsWith);
  }

  private void addBoots(Set<String> seen) {
    BootFilters.enabled(context)
        .forEach(
            (inside, registration) -> {
              seen.add(inside.name());
              if (registration.determineDispatcherTypes().contains(DispatcherType.REQUEST)) {
                boolean byServlet =
                    !registration.getServletNames().isEmpty()
                        || !registration.getServletRegistrationBeans().isEmpty();
                Requests runsOn =
                    byServlet || !registration.getUrlPatterns().isEmpty()
                        ? where(inside.name(), registration.getUrlPatterns(), byServlet)
                        : Requests.ALL;
                inside.filters().forEach(filter -> add(filter, runsOn));
                inside.beanNames().forEach(name -> addBean(name, runsOn));
              }
            });
  }

  /** The server does not tell for which kinds of dispatch, or in which order. */
  private void add(FilterRegistration registration) {
    Registered inside = Registered.withTargetsFound(registration);
    Requests runsOn =
        where(
            inside.name(),
            registration.getUrlPatternMappings(),
            !registration.getServletNameMappings().isEmpty());
    boolean isGuess = inside.filters().isEmpty();
    if (isGuess) {
      noteUnlessKnown(String.valueOf(registration.getClassName()));
    }
    for (int i = 0; i < inside.filters().size(); i++) {
      Filter filter = inside.filters().get(i);
      if (i > 0 || isProxy(filter)) {
        addInAnyOrder(filter, runsOn);
      } else {
        noteUnlessKnown(filter.getClass().getName());
      }
    }
    for (String name : inside.beanNames()) {
      Filter bean = beanNamed(name);
      if (bean == null) {
        untold.put(inside.name(), runsOn);
      } else {
        addInAnyOrder(bean, runsOn);
        if (isGuess && !isProxy(bean)) {
          guessed.put(inside.name(), runsOn);
        }
      }
    }
  }

  /** It may run ahead of the proxies, so its note does not wait for one to follow. */
  private void addInAnyOrder(Filter filter, Requests runsOn) {
    int before = pending.size();
    add(filter, runsOn);
    notes.addAll(pending.subList(before, pending.size()));
  }

  private void noteUnlessKnown(String className) {
    if (!isKnown(className)) {
      maySignIn = true;
      notes.add(new CoverageNote(CoverageNote.Topic.UNREAD_FILTER, Unknowns.nameOf(className)));
    }
  }

  /** To take it for no proxy would show as closed what may be open. */
  private void takeForTheProxy(String registration, Requests runsOn) {
    maySignIn = true;
    notes.add(
        new CoverageNote(
            CoverageNote.Topic.NOT_READ,
            "the target of the filter "
                + registration
                + "; it is taken to be the filter chain proxy"));
    if (proxy != null) {
      add(proxy, runsOn);
    } else if (context.containsBean(FilterChainProxy.NAME)) {
      addBean(FilterChainProxy.NAME, runsOn);
    } else if (chains.isEmpty()) {
      addBean(SPRINGS_PROXY, runsOn);
    }
  }

  private static Requests where(String name, Collection<String> patterns, boolean byServlet) {
    if (patterns.contains("/*")) {
      return Requests.ALL;
    }
    List<Requests> parts = new ArrayList<>();
    for (String each : new TreeSet<>(patterns)) {
      String pattern =
          each.endsWith("/*")
              ? each + "*"
              : each.startsWith("*.") ? "/**/" + each : each.isEmpty() ? "/" : each;
      parts.add(Requests.on(pattern, false, false));
    }
    if (byServlet) {
      parts.add(Requests.always("its servlets", Condition.custom("servlet of " + name)));
    }
    return Requests.anyOf(parts);
  }

  private void addBean(String name, Requests runsOn) {
    Filter bean = beanNamed(name);
    if (bean != null) {
      add(bean, runsOn);
    }
  }

  private @Nullable Filter beanNamed(String name) {
    return context.containsBean(name) && context.getBean(name) instanceof Filter bean ? bean : null;
  }

  private boolean isProxy(Filter filter) {
    return filter instanceof FilterChainProxy || (security != null && security.isProxy(filter));
  }

  private void add(Filter filter, Requests runsOn) {
    String className = filter.getClass().getName();
    if (filter.equals(proxy)) {
      ours = Requests.anyOf(List.of(ours, runsOn));
    } else if (filter instanceof FilterChainProxy found) {
      proxy = found;
      ours = runsOn;
      followMembers(found);
    } else if (security != null && security.isProxy(filter)) {
      chains.addAll(security.chainsOf(filter, runsOn));
      isAuthorized = true;
    } else {
      if (isAuthorized) {
        RequestRewriters.refuseAfterAuthorization(filter);
      }
      if (!isKnown(className) || className.startsWith("org.springframework.security.")) {
        maySignIn = true;
        pending.add(
            new CoverageNote(CoverageNote.Topic.UNREAD_FILTER, Unknowns.nameOf(filter.getClass())));
      }
      return;
    }
    notes.addAll(pending);
  }

  private void followMembers(FilterChainProxy found) {
    boolean wasAuthorized = isAuthorized;
    for (Route route : ChainViews.routerOf(found).routes) {
      boolean isPast = wasAuthorized;
      for (Member member : route.members) {
        if (isPast) {
          RequestRewriters.refuseAfterAuthorization(member.filter);
        }
        isPast |= security != null && SecurityGuards.isChain(member.filter);
      }
      isAuthorized |= isPast;
    }
  }
}
