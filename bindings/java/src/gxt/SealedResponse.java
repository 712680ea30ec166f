package gxt;

import java.util.Map;

/** The backend's answer to a sealed request. */
public final class SealedResponse extends Struct {
  SealedResponse(Map<String, Object> fields) {
    super(fields);
  }

  /** Its HTTP status. */
  public int getStatus() {
    return (int) whole("status");
  }

  /** Its text. */
  public String getBody() {
    return text("body");
  }
}
