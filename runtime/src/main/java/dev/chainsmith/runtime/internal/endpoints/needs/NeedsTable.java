package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs.Need;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerKind;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.jersey.RestCall;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import dev.chainsmith.runtime.internal.spring.members.DeclaredBean;
import dev.chainsmith.runtime.internal.spring.members.TestAllowances;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

/**
 * The one answer to what a target needs. For what the build saw it is the build's, and for the rest
 * that of {@link HandlerAnnotations}.
 */
public final class NeedsTable {
  public final @Nullable Need guard;
  public final Excuses excuses;

  private final Declarations declared;
  private final MemberSet.Maker members;
  private final BuildClaims built;
  private final TestAllowances test;
  private final SeenResources resources;
  private final ClassAnswers hasBehind = new ClassAnswers(this::mayHaveBehind);
  private final Set<String> seenWithBehind = new HashSet<>();
  private final Map<Object, Needs> known = new ConcurrentHashMap<>();

  public NeedsTable(
      Declarations declared, Router router, Environment environment, TestAllowances test) {
    this.test = test;
    this.declared = declared;
    members = new MemberSet.Maker(router);
    excuses = new Excuses(declared.unguarded, router, Deployment.errorPath(environment));
    built = new BuildClaims(declared);
    resources = new SeenResources(built.resources);
    Need guards = declared.guards.isEmpty() ? null : ofTypes(declared.guards, true, true);
    guard = guards == null || isLeftOutByATest(guards) ? null : guards;
    built.byHandler.forEach(
        (handler, claim) -> {
          if (claim.hasBehind()) {
            seenWithBehind.add(handler.substring(0, handler.indexOf('#')));
          }
        });
  }

  /**
   * Whether the guards are the most that any handler of a class can need. It is quicker to tell.
   */
  public boolean needsAtMostGuards(Class<?> type) {
    return !hasBehind.of(type);
  }

  private boolean mayHaveBehind(Class<?> type) {
    return seenWithBehind.contains(type.getName())
        || Proxy.isProxyClass(type)
        || BehindSearch.findsOneIn(List.of(type));
  }

  /** What is left of a target's needs for one request, once the excuses are taken off. */
  public List<Need> due(Target target, String method, String path, String chain) {
    Needs needs = of(target, method, path);
    return needs.isClosed() && excuses.excuse(target, needs, method, path, chain)
        ? needs.withoutGuards().all()
        : needs.all();
  }

  /** Whether a target says that it is open to this request, and asks for no signed-in caller. */
  public boolean isDeclaredOpen(Target target, String method, String path) {
    Needs needs = of(target, method, path);
    boolean isWaived = needs.isWaived();
    if (target instanceof Target.AnyResource any) {
      List<Needs> seen = resourcesSeenAt(any.mount(), method, path);
      isWaived = !seen.isEmpty() && seen.stream().allMatch(Needs::isWaived);
    }
    return (isWaived || excuses.excuse(target, needs, method, path, ""))
        && !needs.asksForUserItself();
  }

  /** The path is decoded, and lies below the context path. */
  public Needs of(Target target, String method, String path) {
    if (target instanceof Target.Handler mvc) {
      Class<?> inside = HandlerKind.servletInside(mvc.handler());
      Needs own = ofHandler(mvc.handler());
      return inside == null ? own : own.andBehind(ofServlet(inside, method));
    }
    if (target instanceof Target.OfServlet servlet) {
      return ofServlet(servlet.type(), method);
    }
    if (target instanceof Target.AnyServlet any) {
      return any.types().stream()
          .map(type -> ofServlet(type, method))
          .reduce(guardsAlone("A named servlet"), Needs::and);
    }
    if (target instanceof Target.Resource resource) {
      return inRuntime(resource.call().runtime(), ofResource(resource.call()));
    }
    if (target instanceof Target.AnyResource any) {
      return inRuntime(any.runtime(), ofAnyResource(any.mount(), method, path));
    }
    if (target instanceof Target.Socket socket) {
      Class<?> type = socket.type();
      return type == null ? guardsAlone("A WebSocket") : ofClass(type);
    }
    return guardsAlone("The file");
  }

  private Needs ofHandler(Object handler) {
    HandlerKind kind = HandlerKind.of(handler);
    if (kind == HandlerKind.FRAMEWORK) {
      return Needs.NONE;
    }
    if (!(handler instanceof HandlerMethod method)) {
      return ofClass(HandlerKind.typeOf(handler));
    }
    return remembered(
        Map.entry(method.getBeanType(), method.getMethod()),
        () -> {
          Class<?> type =
              Proxy.isProxyClass(method.getBeanType())
                  ? AopProxyUtils.ultimateTargetClass(method.createWithResolvedBean().getBean())
                  : method.getBeanType();
          return ofWay(List.of(new RestCall.Step(type, method.getMethod())));
        });
  }

  /** What {@code HttpServlet} answers by itself needs nothing. */
  private Needs ofServlet(Class<?> type, String httpMethod) {
    // A client may make up any name, and all of those are answered alike.
    String method =
        HttpMethods.STANDARD.contains(httpMethod) || httpMethod.equals("TRACE") ? httpMethod : "";
    return remembered(
        List.of(type, method),
        () -> {
          ServletMethods methods = new ServletMethods(type);
          return methods.isEmpty()
              ? ofClass(type)
              : methods.runBy(method).stream()
                  .map(each -> ofWay(List.of(new RestCall.Step(type, each))))
                  .reduce(Needs.NONE, Needs::and);
        });
  }

  /**
   * An {@code @Unguarded} on the runtime's own servlet speaks for the resources that the build did
   * not see.
   */
  private Needs inRuntime(Class<?> runtime, Needs resource) {
    return !resource.isSeen() && ofClass(ClassUtils.getUserClass(runtime)).isWaived()
        ? resource.withoutGuards()
        : resource;
  }

  /** A locator runs for everything below it, so it needs what all of that has in common. */
  private Needs ofLocator(List<RestCall.Step> way) {
    String start =
        way.stream().map(step -> idOf(asWritten(step)) + " ").collect(Collectors.joining());
    Needs own = ofWay(way);
    List<Needs> below =
        built.byHandler.keySet().stream()
            .filter(id -> id.startsWith(start))
            .map(id -> needs(own.handler(), id, () -> HandlerClaim.SILENT))
            .toList();
    List<Need> common =
        own.all().stream()
            .filter(need -> below.stream().allMatch(each -> each.all().contains(need)))
            .toList();
    boolean isClosed = own.isClosed() && below.stream().allMatch(Needs::isClosed);
    return new Needs(own.handler(), common, own.isWaived(), isClosed, own.isSeen());
  }

  private Needs ofResource(RestCall call) {
    if (call.endsInLocator()) {
      return rememberedIfShort(call, () -> ofLocator(call.way()));
    }
    Class<?> type = call.way().get(call.way().size() - 1).type();
    boolean isJerseysAnswerToOptions =
        call.httpMethod().equals("OPTIONS")
            && type.getName().startsWith("org.glassfish.jersey.server.wadl.");
    return isJerseysAnswerToOptions ? Needs.NONE : rememberedIfShort(call, () -> ofWay(call.way()));
  }

  /** With locators that lead back to their class, a client chooses the way. */
  private Needs rememberedIfShort(RestCall call, Supplier<Needs> read) {
    return call.way().size() > 4
        ? read.get()
        : remembered(List.of(call.way(), call.endsInLocator()), read);
  }

  /** It may be one that the build did not see, or any that it saw on this request. */
  private Needs ofAnyResource(@Nullable String mount, String method, String path) {
    Needs needs = guardsAlone("A REST resource");
    for (Needs seen : resourcesSeenAt(mount, method, path)) {
      needs = seen.all().isEmpty() ? needs : seen.and(needs);
    }
    return needs;
  }

  public List<Needs> resourcesSeenAt(@Nullable String mount, String method, String path) {
    return resources.mayGet(mount, method, path).stream().map(this::ofSeenResource).toList();
  }

  public Needs ofSeenResource(String id) {
    return remembered(id, () -> needs(SeenResources.labelOf(id), id, () -> HandlerClaim.SILENT));
  }

  public boolean hasSeenResourcesAt(@Nullable String mount) {
    return resources.knows(mount);
  }

  private Needs ofClass(Class<?> type) {
    return remembered(
        type,
        () ->
            needs(
                type.getSimpleName().replaceFirst("\\$\\$Lambda.*", "'s function"),
                type.getName() + "#",
                () -> HandlerAnnotations.ofClass(type)));
  }

  private Needs ofWay(List<RestCall.Step> given) {
    List<RestCall.Step> way = new ArrayList<>();
    StringJoiner id = new StringJoiner(" ");
    for (RestCall.Step step : given) {
      RestCall.Step written = asWritten(step);
      way.add(written);
      id.add(idOf(written));
    }
    RestCall.Step last = way.get(way.size() - 1);
    return needs(
        last.type().getSimpleName() + "." + last.method().getName() + "()",
        id.toString(),
        () -> HandlerAnnotations.ofWay(way));
  }

  static RestCall.Step asWritten(RestCall.Step step) {
    Class<?> type = ClassUtils.getUserClass(step.type());
    return new RestCall.Step(type, AopUtils.getMostSpecificMethod(step.method(), type));
  }

  /** As the build names a method. */
  public static String idOf(RestCall.Step step) {
    StringJoiner id =
        new StringJoiner(",", step.type().getName() + "#" + step.method().getName() + "(", ")");
    for (Class<?> parameter : step.method().getParameterTypes()) {
      id.add(parameter.getTypeName());
    }
    return id.toString();
  }

  public Needs guardsAlone(String label) {
    return new Needs(label, guard == null ? List.of() : List.of(guard), false, true, false);
  }

  private Needs needs(String label, String id, Supplier<HandlerClaim> unseen) {
    HandlerClaim byBuild = built.byHandler.get(id);
    HandlerClaim claim = byBuild != null ? byBuild : unseen.get();
    String owner = id.substring(0, id.indexOf('#'));
    boolean isSeen = built.classes.contains(owner);
    boolean isClosed = !claim.isWaived() && (isSeen || !test.isClassOfATest(owner));
    List<Need> all = new ArrayList<>(isClosed && guard != null ? List.of(guard) : List.of());
    claim.types().forEach(type -> all.add(ofTypes(List.of(type), false, claim.asksForUser())));
    for (String name : claim.members()) {
      all.add(
          need(
              "member " + Text.quote(name),
              part -> part.name().equals(name),
              false,
              claim.asksForUser()));
    }
    all.removeIf(this::isLeftOutByATest);
    return new Needs(label, List.copyOf(all), claim.isWaived(), isClosed, isSeen);
  }

  private boolean isLeftOutByATest(Need need) {
    return need.securityChains().names().stream().anyMatch(test::leavesOut);
  }

  private Need ofTypes(List<String> names, boolean isGuard, boolean asksForUser) {
    List<Class<?>> types = names.stream().<Class<?>>map(declared::load).toList();
    return need(
        types.stream().map(Class::getSimpleName).collect(Collectors.joining(" or ")),
        part -> types.stream().anyMatch(type -> type.isAssignableFrom(part.type())),
        isGuard,
        asksForUser);
  }

  private Need need(
      String label, Predicate<DeclaredBean> test, boolean isGuard, boolean asksForUser) {
    List<String> filters = new ArrayList<>();
    List<String> chains = new ArrayList<>();
    for (DeclaredBean part : declared.parts) {
      if (!part.isMatcher() && test.test(part)) {
        (part.isSecurityChain() ? chains : filters).add(part.name());
      }
    }
    return new Need(label, members.of(filters), members.of(chains), isGuard, asksForUser);
  }

  /** One answer may be made of others, which {@code computeIfAbsent} does not allow. */
  private Needs remembered(Object key, Supplier<Needs> read) {
    Needs needs = known.get(key);
    if (needs == null) {
      needs = read.get();
      known.put(key, needs);
    }
    return needs;
  }
}
