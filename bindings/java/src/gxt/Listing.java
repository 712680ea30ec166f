package gxt;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A public offer, on which anyone may bid. */
public final class Listing extends Struct {
  Listing(Map<String, Object> fields) {
    super(fields);
  }

  /** A listing with no end. */
  public static Listing of(Lot... lots) {
    return new Listing(frozen("Lots", Arrays.asList(lots)));
  }

  /** A copy with this note. */
  public Listing withNote(String note) {
    return new Listing(with("Note", note));
  }

  /** A copy on which no bid is fair after this time. */
  public Listing until(Instant end) {
    return new Listing(with("Until", end.getEpochSecond()));
  }

  /** Its id, or null until it is posted. */
  public String getId() {
    return text("Id");
  }

  /** What is for sale. */
  public List<Lot> getLots() {
    return parts("Lots", Lot::new);
  }

  /** The writer's note, which binds nobody. */
  public Optional<String> getNote() {
    return optionalText("Note");
  }

  /** When it ends. */
  public Optional<Instant> getUntil() {
    return time("Until");
  }

  /** When its writer says that it was posted. */
  public Optional<Instant> getPosted() {
    return time("Posted");
  }
}
