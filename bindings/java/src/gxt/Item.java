package gxt;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Some amount of one kind of thing. A game goes by its Id, attributes and Data; its names are only claims. */
public final class Item extends Struct {
  Item(Map<String, Object> fields) {
    super(fields);
  }

  /** An item with no attributes. The amount is 0 to 4,294,967,295. */
  public static Item of(String id, long amount) {
    return new Item(frozen("Id", id, "Amount", amount, "Attributes", Collections.emptyList()));
  }

  /** In a price: this many of the Id, whatever their attributes and Data. */
  public static Item anyOf(String id, long amount) {
    return new Item(frozen("Id", id, "Amount", amount, "Any", true));
  }

  /** A copy with this amount. */
  public Item withAmount(long amount) {
    return new Item(with("Amount", amount));
  }

  /** A copy with this name, or with none for null. */
  public Item withDisplayName(String name) {
    return new Item(with("DisplayName", name));
  }

  /** A copy with this description, or with none for null. */
  public Item withDescription(String description) {
    return new Item(with("Description", description));
  }

  /** A copy with these attributes. */
  public Item withAttributes(List<Attribute> attributes) {
    return new Item(with("Attributes", attributes));
  }

  /** A copy with this {@link Json} value as its Data, or with none for null. */
  public Item withData(Object data) {
    return new Item(with("Data", data));
  }

  /** What the game calls this kind of thing. From a stranger it may be any text. */
  public String getId() {
    return text("Id");
  }

  /** How many. */
  public long getAmount() {
    return whole("Amount");
  }

  /** What its owner calls it. */
  public Optional<String> getDisplayName() {
    return optionalText("DisplayName");
  }

  /** How its owner describes it. */
  public Optional<String> getDescription() {
    return optionalText("Description");
  }

  /** Its bonuses. */
  public List<Attribute> getAttributes() {
    return parts("Attributes", Attribute::new);
  }

  /** Any {@link Json} value, or null. */
  public Object getData() {
    return fields.get("Data");
  }

  /** Whether this part of a price takes any item of its Id. */
  public boolean isAny() {
    return flag("Any");
  }

  /**
   * Whether the trader takes both for the same item: by Id, Data and attributes. Amounts, names and the sequence of
   * attributes or of Data's fields do not count, and 3.0 equals 3.
   */
  public boolean isSameItem(Item other) {
    return identity().equals(other.identity());
  }

  /** The same item under the same names. Use this to find the very stack that {@link Step#getRemove} means. */
  public boolean isSameStack(Item other) {
    return isSameItem(other) && getDisplayName().equals(other.getDisplayName())
        && getDescription().equals(other.getDescription());
  }

  private List<Object> identity() {
    List<String> attributes = getAttributes().stream()
        .map(each -> Json.write(normal(each.with("DisplayName", null)))).sorted().collect(Collectors.toList());
    return Arrays.asList(getId(), Json.write(normal(getData())), attributes);
  }

  private static Object normal(Object value) {
    if (value instanceof List) return listOf(value, Item::normal);
    if (value instanceof Double && (Double) value % 1 == 0) return new BigDecimal((Double) value).toBigInteger();
    if (!(value instanceof Map)) return value;
    Map<String, Object> sorted = new TreeMap<>(asFields(value));
    sorted.replaceAll((name, field) -> normal(field));
    return sorted;
  }

  @Override
  public String toString() {
    return getAmount() + " x " + Json.write(getId());
  }
}
