package dev.chainsmith.annotations;

/**
 * Values for {@link ChainMember#order}, in the order that the phases usually run. They lie 100
 * apart, so {@code AUTHENTICATION + 10} runs after authentication and before the next phase.
 */
public final class FilterOrder {
  /** Insisting on HTTPS. */
  public static final int CHANNEL = 100;

  /** Setting up per-request state, such as a security context. */
  public static final int CONTEXT = 200;

  /** Writing response headers. */
  public static final int HEADERS = 300;

  /** Answering cross-origin requests, whose preflights carry no credentials. */
  public static final int CORS = 400;

  /** Checking anti-forgery tokens. */
  public static final int CSRF = 500;

  /** Logging out. */
  public static final int LOGOUT = 600;

  /** Finding out who is calling. */
  public static final int AUTHENTICATION = 700;

  /** Session limits and fixation protection. */
  public static final int SESSION = 800;

  /** Turning authorization failures into responses. */
  public static final int EXCEPTION_TRANSLATION = 900;

  /** Deciding whether the caller may go on. */
  public static final int AUTHORIZATION = 1000;

  private FilterOrder() {}
}
