package dev.chainsmith.runtime.internal.access.model;

import java.util.List;

/**
 * What answers the requests to one server, with nothing of what stands on the way.
 *
 * @param restMounts where Jakarta REST runtimes are, whose resources are not listed
 */
public record Served(
    List<PlaceInLookup.Servlet> servlets, List<Endpoint> endpoints, List<String> restMounts) {}
