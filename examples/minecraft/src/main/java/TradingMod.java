import gxt.Game;
import gxt.Item;
import gxt.Step;
import gxt.TradeWindow;
import gxt.Trader;
import gxt.WindowOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.minestom.server.entity.Player;
import net.minestom.server.inventory.PlayerInventory;
import net.minestom.server.item.ItemStack;
import net.minestom.server.item.Material;

/** One player's trading. Only the 36 main slots trade, so not what is worn. */
final class TradingMod implements Game {
  private static final List<Item> CATALOG = Material.values().stream().map(ItemStack::of).filter(Stacks::isObtainable)
      .map(stack -> Stacks.toItem(stack).withDisplayName(stack.material().key().value().replace('_', ' '))).toList();

  final TradeWindow window;
  private final PlayerInventory inventory;
  private final Path path;
  private String state;

  TradingMod(Player player, Path path) throws IOException {
    this.inventory = player.getInventory();
    this.path = path;
    if (Files.exists(path)) show(PlayerFile.read(path));
    var trader = Trader.open(player.getUsername(), this);
    window = TradeWindow.open(trader, player.scheduler(), new WindowOptions().title("Minecraft").catalog(CATALOG));
  }

  @Override
  public List<Item> have() {
    var main = slots().subList(0, inventory.getInnerSize());
    return main.stream().filter(stack -> !stack.isAir()).map(Stacks::toItem)
        .filter(item -> Stacks.toStack(item) != null).toList();
  }

  @Override
  public String stored() {
    return state;
  }

  @Override
  public void apply(Step step) throws IOException {
    step.getExpect().forEach(TradingMod::allowed);
    var slots = slots();
    var main = slots.subList(0, inventory.getInnerSize());
    for (var item : step.getRemove()) move(main, allowed(item), -item.getAmount());
    for (var item : step.getAdd()) move(main, allowed(item), item.getAmount());
    var next = new PlayerFile(slots, step.getState());
    // The disk first: if that fails, the player's inventory has not changed.
    next.write(path);
    show(next);
  }

  /** When the player leaves. */
  void close() throws IOException {
    window.close();
    new PlayerFile(slots(), state).write(path);
  }

  private static ItemStack allowed(Item item) {
    var stack = Stacks.toStack(item);
    if (stack == null) throw new IllegalArgumentException("This world does not allow one of these items.");
    return stack;
  }

  /** Adds to the stacks of this kind and then to empty slots, or takes from those stacks if the amount is negative. */
  private static void move(List<ItemStack> slots, ItemStack kind, long amount) {
    for (var wanted : List.of(kind, ItemStack.AIR)) {
      for (int slot = 0; slot < slots.size() && amount != 0; slot++) {
        if (!slots.get(slot).isSimilar(wanted)) continue;
        int held = wanted.isAir() ? 0 : slots.get(slot).amount();
        int count = Math.clamp(held + amount, 0, Math.max(held, kind.maxStackSize()));
        slots.set(slot, count == 0 ? ItemStack.AIR : kind.withAmount(count));
        amount -= count - held;
      }
    }
    if (amount > 0) throw new IllegalStateException("Your inventory is full. Make room, and then try this again.");
    if (amount < 0) throw new IllegalStateException("You no longer have these items.");
  }

  /** Every slot, and last the stack on the cursor, which would otherwise be missing from the file. */
  private List<ItemStack> slots() {
    var slots = new ArrayList<>(List.of(inventory.getItemStacks()));
    slots.add(inventory.getCursorItem());
    return slots;
  }

  private void show(PlayerFile file) {
    for (int slot = 0; slot < inventory.getSize(); slot++) inventory.setItemStack(slot, file.slots().get(slot));
    inventory.setCursorItem(file.slots().getLast());
    state = file.state();
  }
}
