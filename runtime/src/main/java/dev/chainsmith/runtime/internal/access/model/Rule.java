package dev.chainsmith.runtime.internal.access.model;

/** One pattern of one line in {@code authorizeHttpRequests}. Two that read alike are still two. */
public final class Rule {
  public final Requests requests;
  public final Verdict verdict;

  public Rule(Requests requests, Verdict verdict) {
    this.requests = requests;
    this.verdict = verdict;
  }

  @Override
  public String toString() {
    return requests.text();
  }
}
