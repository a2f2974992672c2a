package dev.chainsmith.processor.internal.check.endpoints;

/** Whether a rival takes a request that an endpoint's mapping matches too. */
enum RivalClaim {
  NEVER,
  MAYBE,
  /** Only if no letter of the path is percent-encoded, which is the client's choice. */
  IF_SPELT_PLAINLY,
  SURELY
}
