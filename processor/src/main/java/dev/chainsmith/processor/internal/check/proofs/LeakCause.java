package dev.chainsmith.processor.internal.check.proofs;

import dev.chainsmith.processor.internal.check.logic.Formula;

/**
 * Why a request reaches an endpoint without what that needs.
 *
 * @param explanation a sentence that is the same for all endpoints with this cause
 * @param requests all that the cause is to blame for, within its chain
 * @param isASlip whether it was plainly not meant for this endpoint
 */
record LeakCause(String explanation, String fix, Formula requests, boolean isASlip) {
  LeakCause(String explanation, String fix, Formula requests) {
    this(explanation, fix, requests, false);
  }
}
