package gxt;

import java.util.List;
import java.util.Map;

/** One of the player's listings. */
public final class OwnListing extends Struct {
  OwnListing(Map<String, Object> fields) {
    super(fields);
  }

  /** Whether a listing takes bids. */
  public enum Status { OPEN, SOLD_OUT, UNLISTED, ENDED }

  /** The listing's id. */
  public String getId() {
    return text("id");
  }

  /** Whether it takes bids. */
  public Status getStatus() {
    return choice("status", Status.class).get();
  }

  /** The listing as it was posted. */
  public Listing getListing() {
    return part("listing", Listing::new).get();
  }

  /** The listing as chat messages. */
  public List<String> getSend() {
    return texts("send");
  }

  /** How often a lot can still be sold. */
  public long getLeft(String lotId) {
    return (Long) asFields(fields.get("left")).getOrDefault(lotId, 0L);
  }
}
