// A whole trade between two saves, without a window. Run it with: java -cp gxt-V.jar Example.java
import static java.util.Collections.singletonList;

import gxt.Found;
import gxt.Game;
import gxt.Item;
import gxt.Step;
import gxt.TradeOrder;
import gxt.TradeRequest;
import gxt.Trader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

public final class Example {
  /** A save in memory. A real game writes the bag and the state to disk together, before apply returns. */
  static final class Save implements Game {
    private Map<String, Long> bag = new HashMap<>();
    private String state;

    Save(long swords, long gold) {
      bag.put("sword", swords);
      bag.put("gold", gold);
    }

    @Override
    public List<Item> have() {
      List<Item> items = new ArrayList<>();
      bag.forEach((id, amount) -> items.add(Item.of(id, amount)));
      return items;
    }

    @Override
    public void apply(Step step) {
      step.getAdd().forEach(this::checkKnown);
      step.getExpect().forEach(this::checkKnown);
      Map<String, Long> next = new HashMap<>(bag);
      for (Item item : step.getRemove()) next.merge(item.getId(), -item.getAmount(), Long::sum);
      for (Item item : step.getAdd()) next.merge(item.getId(), item.getAmount(), Long::sum);
      if (next.values().stream().anyMatch(amount -> amount > 9999)) throw new IllegalStateException("Your bag is full.");
      bag = next;
      state = step.getState();
    }

    @Override
    public String stored() {
      return state;
    }

    private void checkKnown(Item item) {
      boolean isKnown = bag.containsKey(item.getId()) && item.isSameItem(Item.of(item.getId(), 1));
      if (!isKnown) throw new IllegalArgumentException("This game has no such item.");
    }
  }

  public static void main(String[] args) {
    Trader seller = Trader.open("seller", new Save(1, 0));
    Trader buyer = Trader.open("buyer", new Save(0, 100));

    String buyerId = seller.addContact(buyer.list().getCard()).getId();
    TradeRequest swordForGold = TradeRequest.of(singletonList(Item.of("sword", 1)), singletonList(Item.of("gold", 100)));
    String pasted = String.join("\n", seller.offer(buyerId, TradeOrder.of(swordForGold)).getSend());

    buyer.addContact(seller.list().getCard());
    for (Found found : buyer.read(pasted).getFound()) {
      if (found.getType() != Found.Type.ORDER) continue;
      String requestId = found.getOrder().get().getRequests().get(0).getId();
      Step answer = buyer.answer(found.getText().get(), singletonList(requestId), null);
      report("buyer", answer);
      report("seller", seller.settle(String.join("\n", answer.getSend())));
    }
  }

  private static void report(String player, Step step) {
    for (Item item : step.getAdd()) System.out.println(player + " receives " + item.getAmount() + " " + item.getId());
  }
}
