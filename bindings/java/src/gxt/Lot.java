package gxt;

import java.util.List;
import java.util.Map;

/** One thing for sale in a listing. */
public final class Lot extends Struct {
  Lot(Map<String, Object> fields) {
    super(fields);
  }

  /** Each price is one way to pay. An empty price is free, and no price at all is "make me an offer". */
  public static Lot of(List<Item> offered, List<List<Item>> prices) {
    return new Lot(frozen("Offered", offered, "Prices", prices, "Stock", 1));
  }

  /** A copy with this id. Without one, the trader counts from "1". */
  public Lot withId(String id) {
    return new Lot(with("Id", id));
  }

  /** A copy that can be sold this often. */
  public Lot withStock(long stock) {
    return new Lot(with("Stock", stock));
  }

  /** The id by which a bid names it. It may be null until the listing is posted. */
  public String getId() {
    return text("Id");
  }

  /** What one sale gives. */
  public List<Item> getOffered() {
    return parts("Offered", Item::new);
  }

  /** The ways to pay for one sale. */
  public List<List<Item>> getPrices() {
    return listOf(fields.get("Prices"), price -> listOf(price, each -> new Item(asFields(each))));
  }

  /** How often it could be sold when it was posted. */
  public long getStock() {
    return whole("Stock");
  }
}
