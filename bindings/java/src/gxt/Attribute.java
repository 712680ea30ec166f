package gxt;

import java.util.Map;
import java.util.Optional;

/** A bonus of an item, such as +5 of sharpness. */
public final class Attribute extends Struct {
  Attribute(Map<String, Object> fields) {
    super(fields);
  }

  /** A bonus of a fixed amount. */
  public static Attribute flat(String id, int amount) {
    return new Attribute(frozen("Id", id, "Amount", amount, "Kind", "Flat"));
  }

  /** A bonus in percent. */
  public static Attribute percent(String id, int amount) {
    return new Attribute(frozen("Id", id, "Amount", amount, "Kind", "Percent"));
  }

  /** A copy with this name, or with none for null. */
  public Attribute withDisplayName(String name) {
    return new Attribute(with("DisplayName", name));
  }

  /** A copy with this {@link Json} value as its Data, or with none for null. */
  public Attribute withData(Object data) {
    return new Attribute(with("Data", data));
  }

  /** What the game calls this bonus. */
  public String getId() {
    return text("Id");
  }

  /** How much. */
  public int getAmount() {
    return (int) whole("Amount");
  }

  /** Whether the amount is in percent. */
  public boolean isPercent() {
    return "Percent".equals(text("Kind"));
  }

  /** What its owner calls it. */
  public Optional<String> getDisplayName() {
    return optionalText("DisplayName");
  }

  /** Any {@link Json} value, or null. */
  public Object getData() {
    return fields.get("Data");
  }
}
