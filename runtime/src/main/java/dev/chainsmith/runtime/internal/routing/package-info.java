/** From a decoded path to a chain and its members. It knows no firewall. */
@org.jspecify.annotations.NullMarked
package dev.chainsmith.runtime.internal.routing;
