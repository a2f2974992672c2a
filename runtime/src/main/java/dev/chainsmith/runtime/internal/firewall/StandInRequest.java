package dev.chainsmith.runtime.internal.firewall;

/** Marks a request that has only a method and a URL, and so no host name or attributes to check. */
public interface StandInRequest {}
