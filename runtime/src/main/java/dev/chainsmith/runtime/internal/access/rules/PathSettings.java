package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.model.Served;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;

/**
 * What matchers take from the application around them.
 *
 * @param mvcPrefix the path below which Spring MVC is served, or empty
 * @param prefixes that of each servlet that is mapped by a prefix, or empty for the default one
 * @param ignoreCase whether Spring MVC's patterns do
 * @param optionalSlash whether those also match with a trailing slash
 * @param hasManagementPort whether Actuator is served on a port of its own
 * @param served the endpoints, for a matcher of our own
 */
public record PathSettings(
    ApplicationContext context,
    String mvcPrefix,
    List<String> prefixes,
    boolean ignoreCase,
    boolean optionalSlash,
    boolean hasManagementPort,
    Supplier<Served> served) {}
