package gxt;

/** What GXT refuses. The message names the field and the cause, and never holds a key or a plaintext. */
public final class GxtException extends RuntimeException {
  private static final long serialVersionUID = 1;

  GxtException(String message) {
    super(message);
  }

  GxtException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Choose the player's words by this, since the message may name a field such as {@code Requests[0]}. */
  public ErrorCode getCode() {
    return ErrorCode.of(getMessage());
  }
}
