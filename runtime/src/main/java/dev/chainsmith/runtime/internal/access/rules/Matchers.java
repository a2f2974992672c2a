package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Requests;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import jakarta.servlet.DispatcherType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatchers;

/** Reads a {@code RequestMatcher} of one of a list of exact classes. Any other is custom. */
final class Matchers {
  private static final Class<?> NOT = RequestMatchers.not(AnyRequestMatcher.INSTANCE).getClass();
  private static final Class<?> NONE = RequestMatchers.anyOf().getClass();
  private static final Class<?> ALL = RequestMatchers.allOf().getClass();

  private final PathSettings site;
  private final Unknowns unknowns;

  Matchers(PathSettings site, Unknowns unknowns) {
    this.site = site;
    this.unknowns = unknowns;
  }

  Requests read(Object matcher) {
    if (matcher instanceof ReadableMatcher own
        && own.getClass().getName().startsWith("dev.chainsmith.")) {
      Requests wanted = own.requests(site);
      Requests exceptions = Requests.anyOf(own.exceptions().stream().map(this::read).toList());
      return Requests.allOf(List.of(wanted, exceptions.not())).named(wanted.text());
    }
    return switch (Fields.kind(matcher)) {
      case "web.util.matcher.AnyRequestMatcher" -> Requests.ALL;
      case "web.util.matcher.OrRequestMatcher" -> Requests.anyOf(parts(matcher));
      case "web.util.matcher.AndRequestMatcher" -> Requests.allOf(parts(matcher));
      case "web.util.matcher.NegatedRequestMatcher" ->
          read(Fields.get(matcher, "requestMatcher")).not();
      case "web.servlet.util.matcher.PathPatternRequestMatcher" -> pathPattern(matcher);
      case "web.servlet.util.matcher.MvcRequestMatcher" -> mvc(matcher);
      case "config.annotation.web.AbstractRequestMatcherRegistry$DeferredRequestMatcher" ->
          deferred(matcher);
      case "web.util.matcher.AntPathRequestMatcher" -> ant(matcher);
      case "web.util.matcher.RegexRequestMatcher" ->
          RegexRequests.of((Pattern) Fields.get(matcher, "pattern"))
              .withMethods(methodIn(matcher, "httpMethod"));
      case "web.util.matcher.DispatcherTypeRequestMatcher" ->
          (Fields.get(matcher, "dispatcherType") == DispatcherType.REQUEST
                  ? Requests.ALL
                  : Requests.NONE)
              .withMethods(methodIn(matcher, "httpMethod"));
      case "config.annotation.web.configurers.PermitAllSupport$ExactUrlRequestMatcher" ->
          exactUrl((String) Fields.get(matcher, "processUrl"));
      case "web.util.matcher.IpAddressMatcher",
          "web.util.matcher.RequestHeaderRequestMatcher",
          "web.util.matcher.ParameterRequestMatcher",
          "web.util.matcher.MediaTypeRequestMatcher" ->
          unknown(Unknowns.withSettings(matcher));
      default -> other(matcher);
    };
  }

  private Requests other(Object matcher) {
    Class<?> type = matcher.getClass();
    if (type == NOT) {
      return read(Fields.captured(matcher, RequestMatcher.class)).not();
    }
    if (type == ALL || type == NONE) {
      return type == ALL ? Requests.ALL : Requests.NONE;
    }
    return new BootMatchers(site).read(matcher).orElseGet(() -> unknown(unknowns.of(matcher)));
  }

  static Requests unknown(Condition custom) {
    return Requests.always(custom.toString(), custom);
  }

  private List<Requests> parts(Object matcher) {
    return Fields.list(matcher, "requestMatchers").stream().map(this::read).toList();
  }

  static List<String> methodIn(Object matcher, String field) {
    Object method = Fields.orNull(matcher, field);
    return method == null ? List.of() : List.of(method.toString());
  }

  private static Requests pathPattern(Object matcher) {
    Object pattern = Fields.get(matcher, "pattern");
    Object method = Fields.get(matcher, "method");
    // Only 6.5.0 keeps the servlet's path apart.
    Object servlet =
        Fields.has(matcher, "servletPath")
            ? Fields.get(matcher, "servletPath")
            : AnyRequestMatcher.INSTANCE;
    String prefix =
        servlet instanceof AnyRequestMatcher ? "" : Fields.captured(servlet, String.class);
    return Requests.on(
            prefix + Fields.get(pattern, "patternString"),
            Fields.get(pattern, "caseSensitive").equals(false),
            Fields.has(pattern, "matchOptionalTrailingSeparator")
                && Fields.get(pattern, "matchOptionalTrailingSeparator").equals(true))
        .withMethods(method instanceof AnyRequestMatcher ? List.of() : methodIn(method, "method"));
  }

  private Requests ant(Object matcher) {
    Object helper = Fields.orNull(matcher, "urlPathHelper");
    return helper != null
            && !helper.getClass().getName().equals("org.springframework.web.util.UrlPathHelper")
        ? unknown(unknowns.of(matcher))
        : Requests.on(
                (String) Fields.get(matcher, "pattern"),
                Fields.get(matcher, "caseSensitive").equals(false),
                false)
            .withMethods(methodIn(matcher, "httpMethod"));
  }

  /**
   * What a plain pattern becomes on 6.5. It is relative to Spring MVC's servlet, and fails on every
   * request if that has a prefix and is not the only servlet.
   */
  private Requests deferred(Object deferred) {
    Object resolver =
        Fields.captured(Fields.get(deferred, "requestMatcherFactory"), Function.class);
    Object mvc =
        Fields.values(resolver).stream()
            .filter(each -> Fields.kind(each).endsWith(".MvcRequestMatcher"))
            .findFirst()
            .orElseThrow(
                () -> Fields.unreadable("a DeferredRequestMatcher holds no MvcRequestMatcher"));
    return below(site.mvcPrefix(), mvc).withMethods(methodIn(mvc, "method"));
  }

  /** Its pattern is relative to whichever servlet gets the request. */
  private Requests mvc(Object matcher) {
    Object servletPath = Fields.orNull(matcher, "servletPath");
    List<Requests> each = new ArrayList<>();
    for (String prefix : site.prefixes()) {
      if (servletPath == null || (servletPath.equals(prefix) && !prefix.isEmpty())) {
        List<Requests> limits = new ArrayList<>(List.of(below(prefix, matcher)));
        site.prefixes().stream()
            .filter(longer -> longer.startsWith(prefix + "/"))
            .forEach(longer -> limits.add(Requests.on(longer + "/**", false, false).not()));
        each.add(Requests.allOf(limits));
      }
    }
    if (servletPath != null && !site.prefixes().contains(servletPath) && !servletPath.equals("")) {
      // Below the default servlet, the servlet path is the whole path.
      each.add(
          Requests.allOf(
              List.of(Requests.on((String) servletPath, false, false), below("", matcher))));
    }
    return Requests.anyOf(each)
        .named(Objects.toString(servletPath, site.mvcPrefix()) + Fields.get(matcher, "pattern"))
        .withMethods(methodIn(matcher, "method"));
  }

  private Requests below(String prefix, Object mvc) {
    String pattern = (String) Fields.get(mvc, "pattern");
    return Requests.on(
        pattern.startsWith("/") ? prefix + pattern : pattern,
        site.ignoreCase(),
        site.optionalSlash());
  }

  private static Requests exactUrl(String url) {
    if (!url.startsWith("/")) {
      return Requests.NONE;
    }
    return url.matches("/([\\w~-][\\w.~-]*/?)*+(\\?.+)?")
        ? Requests.on(Paths.exactly(url))
        : unknown(Condition.custom("URL " + url));
  }
}
