package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.runtime.internal.access.model.CoverageNote;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.PlaceInLookup;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.rules.PathSettings;
import dev.chainsmith.runtime.internal.access.rules.Unknowns;
import dev.chainsmith.runtime.internal.endpoints.needs.BehindSearch;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveServlet;
import dev.chainsmith.runtime.internal.endpoints.survey.Mappings;
import dev.chainsmith.runtime.internal.endpoints.survey.Servlets;
import dev.chainsmith.runtime.internal.endpoints.survey.Sockets;
import dev.chainsmith.runtime.internal.endpoints.survey.Survey;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Lists what answers requests, from the survey: the servlets, and the handlers below Spring MVC's.
 */
final class Endpoints {
  private static final PlaceInLookup.Lookup ALONE =
      new PlaceInLookup.Lookup(0, PlaceInLookup.Style.URLS, Comparator.naturalOrder());

  final List<PlaceInLookup.Servlet> servlets = new ArrayList<>();
  final List<EndpointListing> listings = new ArrayList<>();

  private final ApplicationContext context;
  private final Set<CoverageNote> notes;
  private final Survey survey;
  private final Set<String> prefixes = new TreeSet<>();
  private final List<MvcHandlers> dispatchers = new ArrayList<>();

  Endpoints(ApplicationContext context, Survey survey, Set<CoverageNote> notes) {
    this.context = context;
    this.notes = notes;
    this.survey = survey;
    for (LiveEndpoint endpoint : survey.endpoints) {
      if (endpoint instanceof LiveEndpoint.OfServlet servlet) {
        add(servlet);
      }
    }
    if (servlets.isEmpty() && survey.mappings != null) {
      // A mock server without Boot: MockMvc brings the dispatcher.
      addHandlers(survey.mappings, place(Paths.ALL, 0, ""), "");
    }
    survey.servlets.restFilters.forEach(this::add);
    new Sockets(BehindSearch.classesOfBeans(context))
        .known()
        .forEach(
            (path, type) -> notListed("the WebSocket " + Unknowns.nameOf(type) + " on " + path));
  }

  PathSettings site(boolean managementPort, @Nullable NeedsTable table) {
    MvcHandlers mvc = dispatchers.isEmpty() ? null : dispatchers.get(0);
    return new PathSettings(
        context,
        mvc == null ? "" : mvc.prefix,
        List.copyOf(prefixes),
        mvc != null && mvc.ignoreCase,
        mvc != null && mvc.optionalSlash,
        managementPort,
        () -> Targets.in(this, Objects.requireNonNull(table)));
  }

  List<String> restMounts() {
    return survey.servlets.restMounts();
  }

  boolean hasOwnInterceptors() {
    return dispatchers.stream().anyMatch(mvc -> mvc.hasOwnInterceptors);
  }

  private void notListed(String what) {
    notes.add(new CoverageNote(CoverageNote.Topic.NOT_LISTED, what));
  }

  private PlaceInLookup.Servlet place(Paths mapping, int rank, String prefix) {
    PlaceInLookup.Servlet place = new PlaceInLookup.Servlet(mapping, rank);
    servlets.add(place);
    prefixes.add(prefix);
    return place;
  }

  /** It stands before whichever servlet has the path, and may pass a request on to that. */
  private void add(Servlets.RestFilter filter) {
    notListed("the resources of the filter " + filter.name());
    if (servlets.stream().noneMatch(servlet -> servlet.rank() == 0)) {
      place(Paths.ALL, 0, "");
    }
    PlaceInLookup.Lookup first =
        new PlaceInLookup.Lookup(-1, PlaceInLookup.Style.FUNCTIONS, Comparator.naturalOrder());
    for (PlaceInLookup.Servlet servlet : servlets) {
      listings.add(
          new EndpointListing(
              Paths.of(filter.mount() + "/**", false),
              HttpMethods.STANDARD,
              "",
              "the filter " + filter.name(),
              Endpoint.Kind.SERVLET,
              new PlaceInLookup(servlet, first, 0, false, true),
              null));
    }
  }

  private void add(LiveEndpoint.OfServlet mapped) {
    LiveServlet servlet = mapped.servlet();
    String text = mapped.mapping();
    String prefix = text.endsWith("/*") ? text.substring(0, text.length() - 2) : "";
    PlaceInLookup.Servlet place = place(Paths.of(mapped.pattern(), false), mapped.rank(), prefix);
    String name = Unknowns.nameOf(servlet.className());
    Mappings mappings = servlet.kind() == LiveServlet.Kind.MVC ? mappingsOf(servlet, prefix) : null;
    if (mappings != null) {
      addHandlers(mappings, place, prefix);
    } else if (servlet.kind() == LiveServlet.Kind.FILES) {
      // A container answers a POST to a file or a JSP as it does a GET.
      add(place, List.of("GET", "HEAD", "POST"), "files", Endpoint.Kind.FILES, mapped.target());
    } else if (servlet.kind() == LiveServlet.Kind.PLAIN) {
      add(place, methodsOf(servlet.type()), name, Endpoint.Kind.SERVLET, mapped.target());
    } else {
      notListed("what lies below the servlet " + name + " on " + text);
      add(place, HttpMethods.STANDARD, name, Endpoint.Kind.SERVLET, null);
    }
  }

  private void add(
      PlaceInLookup.Servlet servlet,
      List<String> methods,
      String name,
      Endpoint.Kind kind,
      @Nullable Target target) {
    listings.add(
        new EndpointListing(
            servlet.mapping(),
            methods,
            "",
            name,
            kind,
            new PlaceInLookup(servlet, ALONE, 0, false, false),
            target));
  }

  /** Null for a dispatcher that has not started its context yet. */
  private @Nullable Mappings mappingsOf(LiveServlet dispatcher, String prefix) {
    if (context.equals(dispatcher.context())
        && survey.servlets.prefixesOf(context).contains(prefix)) {
      return survey.mappings;
    }
    if (!(dispatcher.context() instanceof ConfigurableApplicationContext own && own.isActive())) {
      return null;
    }
    Mappings mappings = new Mappings(own, List.of(prefix), true);
    mappings.addThoseAbove(List.of(prefix));
    return mappings;
  }

  private void addHandlers(Mappings mappings, PlaceInLookup.Servlet place, String prefix) {
    MvcHandlers handlers = new MvcHandlers(mappings, place, prefix, notes);
    dispatchers.add(handlers);
    listings.addAll(handlers.listings);
  }

  /** Those for which more than {@code HttpServlet}'s own code runs. */
  private static List<String> methodsOf(Class<?> servlet) {
    Set<String> own = new HashSet<>();
    for (Class<?> type = servlet;
        type != null && !type.getName().startsWith("jakarta.");
        type = type.getSuperclass()) {
      Stream.of(type.getDeclaredMethods())
          .forEach(method -> own.add(method.getName().toUpperCase(Locale.ROOT)));
    }
    List<String> methods =
        HttpMethods.expand(
            HttpMethods.STANDARD.stream().filter(method -> own.contains("DO" + method)).toList());
    return methods.isEmpty() || own.contains("SERVICE") ? HttpMethods.STANDARD : methods;
  }
}
