package dev.chainsmith.runtime.internal.endpoints;

import dev.chainsmith.runtime.internal.dispatch.Dispatch;
import dev.chainsmith.runtime.internal.endpoints.gate.Gate;
import dev.chainsmith.runtime.internal.endpoints.gate.HandlerCheck;
import dev.chainsmith.runtime.internal.endpoints.gate.OpenMarks;
import dev.chainsmith.runtime.internal.endpoints.gate.RequestCheck;
import dev.chainsmith.runtime.internal.endpoints.needs.BehindSearch;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.report.MovedRequirements;
import dev.chainsmith.runtime.internal.endpoints.report.PartlyOpened;
import dev.chainsmith.runtime.internal.endpoints.report.StartUpCheck;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.Sockets;
import dev.chainsmith.runtime.internal.endpoints.survey.Survey;
import dev.chainsmith.runtime.internal.security.SecurityGuards;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Server;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.util.ClassUtils;

/** Switches the endpoint checks on where they are asked for, and runs them for each context. */
public final class EndpointChecks
    implements SmartInitializingSingleton, ApplicationListener<ContextRefreshedEvent> {
  public static final String BEAN_NAME = "chainsmithEndpointChecks";

  private final MemberBeans members;
  private final OpenMarks openMarks;
  private final Set<String> checked = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Active active;

  /** The starts that found nothing to check, in case a lazy bean asks for that later. */
  private final Queue<Runnable> idleStarts = new ConcurrentLinkedQueue<>();

  private record Active(NeedsTable table, Gate gate, HandlerCheck handlers) {}

  public EndpointChecks(MemberBeans members) {
    this.members = members;
    // A match in the root context is held to its target by a dispatcher's checks, if that has its
    // own.
    EndpointChecks above = Contexts.beanAbove(members.beans, BEAN_NAME, EndpointChecks.class);
    openMarks = above == null ? new OpenMarks() : above.openMarks;
  }

  /** Null where nothing is claimed. */
  public @Nullable NeedsTable table() {
    Active checks = active;
    return checks == null ? null : checks.table;
  }

  /**
   * Each match of {@code OpenRequests} is held to its real target, even where nothing is claimed.
   */
  public void holdOpenRequests() {
    openMarks.startUsing();
    if (!idleStarts.isEmpty()) {
      lookForClaims(members.context());
    }
    for (Runnable start = idleStarts.poll(); start != null; start = idleStarts.poll()) {
      start.run();
    }
  }

  /** Tells the request check what {@code OpenRequests} has answered for this dispatch. */
  public void noteOpen(HttpServletRequest request, boolean isOpen) {
    openMarks.set(request, isOpen);
  }

  public int endpointsChecked() {
    return checked.size();
  }

  /** Before Boot opens the port. */
  @Override
  public void afterSingletonsInstantiated() {
    lookForClaims(members.context());
    members.server().whenItAnswers(server -> start(members.context(), server));
  }

  /** For each context below the application's: a dispatcher's, or management's. */
  @Override
  public void onApplicationEvent(ContextRefreshedEvent event) {
    ApplicationContext context = event.getApplicationContext();
    ServletContext server = Server.contextOf(context);
    if (server != null
        && Contexts.servesRequests(
            (ConfigurableBeanFactory) context.getAutowireCapableBeanFactory())
        && !context.containsLocalBean(BEAN_NAME)) {
      members.server().catchUp(server);
      lookForClaims(context);
      new Server(context).whenItAnswers(real -> start(context, real));
    }
  }

  private void lookForClaims(ApplicationContext context) {
    Declarations declared = members.declared;
    activateIfClaimed(
        context,
        () ->
            !declared.guards.isEmpty()
                || !declared.handlers.isEmpty()
                || BehindSearch.findsOneIn(BehindSearch.classesOfBeans(context)));
  }

  private void activateIfClaimed(ApplicationContext context, BooleanSupplier hasClaims) {
    if (active == null && (openMarks.areUsed() || hasClaims.getAsBoolean())) {
      active = activate(context);
    }
  }

  private void start(ApplicationContext context, ServletContext server) {
    activateIfClaimed(
        context, () -> BehindSearch.findsOneIn(BehindSearch.classesOfServlets(server, context)));
    boolean isMain = members.server().is(server);
    if (!isMain && keepsManagementOut()) {
      return;
    }
    if (isMain && !members.declared.requirements.isEmpty() && !Contexts.isSlice(members.beans)) {
      Survey survey = survey(context, server);
      if (!survey.isPartial()) {
        MovedRequirements.warn(members.declared.requirements, survey.endpoints);
      }
    }
    if (active == null) {
      idleStarts.add(() -> check(context, server));
    } else {
      check(context, server);
    }
  }

  private Survey survey(ApplicationContext context, ServletContext server) {
    return new Survey(members.context(), context, server, active != null);
  }

  private void check(ApplicationContext context, ServletContext server) {
    Active checks = Objects.requireNonNull(active);
    Survey survey = survey(context, server);
    checks.gate.watch(server);
    survey.endpoints.stream()
        .filter(
            endpoint ->
                !(endpoint instanceof LiveEndpoint.OfServlet servlet && servlet.runsOthers()))
        .forEach(endpoint -> checked.add(endpoint.methods() + endpoint.pattern().text));
    new StartUpCheck(checks.table, members.router(), survey.endpoints).run();
    PartlyOpened.log(checks.table.excuses, survey.endpoints);
  }

  private Active activate(ApplicationContext context) {
    NeedsTable table =
        new NeedsTable(
            members.declared,
            members.router(),
            Contexts.environment(members.beans),
            members.test());
    // A test that has switched all filters off could otherwise reach no handler.
    boolean testWithoutFilters = Deployment.isTestWithoutFilters(members.context());
    boolean managementIsOut = keepsManagementOut();
    RequestCheck check =
        new RequestCheck(
            table,
            request ->
                testWithoutFilters
                    || (managementIsOut && !members.server().is(request.getServletContext())),
            members.securityChains().isEmpty() ? null : new SecurityGuards(members.beans),
            members.test().isTest,
            openMarks);
    Sockets sockets = socketsOf(context, members.declared);
    return new Active(
        table,
        new Gate(check, members.context(), sockets, members.router()),
        new HandlerCheck(check));
  }

  /** Those that are beans, and those that the build saw. */
  public static Sockets socketsOf(ApplicationContext context, Declarations declared) {
    List<Class<?>> classes = new ArrayList<>(BehindSearch.classesOfBeans(context));
    declared.endpoints.keySet().stream()
        .filter(handler -> handler.endsWith("#"))
        .map(handler -> handler.substring(0, handler.length() - 1))
        .filter(name -> ClassUtils.isPresent(name, declared.loader()))
        .forEach(name -> classes.add(declared.load(name)));
    return new Sockets(classes);
  }

  public boolean keepsManagementOut() {
    return !Contexts.environment(members.beans)
        .getProperty(Deployment.MANAGEMENT_IS_FILTERED, Boolean.class, true);
  }

  public void follow(Dispatch dispatch) {
    Active checks = active;
    if (checks != null) {
      checks.gate.follow(dispatch);
    }
  }

  public boolean admits(HttpServletRequest request, HttpServletResponse response, Object handler)
      throws IOException, ServletException {
    Active checks = active;
    return checks == null || checks.handlers.admits(request, response, handler);
  }
}
