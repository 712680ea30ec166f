package gxt;

import java.util.Map;
import java.util.Optional;

/** What the trader finds of one request in a bid. */
public final class Verdict extends Struct {
  Verdict(Map<String, Object> fields) {
    super(fields);
  }

  /** Why a request is not fair. */
  public enum Reason { WITHDRAWN, ENDED, UNLISTED, STOCK, GOODS, PRICE, MALFORMED }

  /** The request's id. */
  public String getRequestId() {
    return text("id");
  }

  /** Empty if the request is fair now. */
  public Optional<Reason> getReason() {
    return choice("reason", Reason.class);
  }

  /** The lot that it names, as that was listed. */
  public Optional<Lot> getLot() {
    return part("lot", Lot::new);
  }
}
