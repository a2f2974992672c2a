package dev.chainsmith.runtime;

/**
 * Refuses a request. The proxy hands it to the {@link RequestRejectedHandler}, also when it comes
 * from a filter or servlet as the cause of another exception.
 */
public class RequestRejectedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the reason, which is logged and never sent to the client. */
  public RequestRejectedException(String message) {
    super(message);
  }
}
