import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import gxt.Item;
import gxt.Json;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import net.kyori.adventure.text.Component;
import net.kyori.adventure.text.serializer.plain.PlainTextComponentSerializer;
import net.minestom.server.MinecraftServer;
import net.minestom.server.codec.Transcoder;
import net.minestom.server.component.DataComponents;
import net.minestom.server.item.ItemStack;
import net.minestom.server.item.Material;
import net.minestom.server.item.component.EnchantmentList;
import net.minestom.server.registry.RegistryTranscoder;

/** Turns stacks into GXT's items and back. An item's Id is its material, and its Data is its components. */
final class Stacks {
  static final Transcoder<JsonElement> JSON = new RegistryTranscoder<>(Transcoder.JSON, MinecraftServer.process());
  /** Each has a rule in isObtainable. Others can hold commands, entities or further items, or can crash a client. */
  private static final Set<String> SAFE_COMPONENTS = Set.of("minecraft:custom_name", "minecraft:damage",
      "minecraft:repair_cost", "minecraft:enchantments", "minecraft:stored_enchantments");
  private static final Pattern CREATIVE_ONLY = Pattern.compile("air|barrier|bedrock|budding_amethyst|chorus_plant|"
      + ".*command_block.*|debug_stick|dirt_path|end_portal_frame|farmland|frogspawn|infested_.*|jigsaw|knowledge_book|"
      + "light|petrified_oak_slab|player_head|reinforced_deepslate|.*spawn_egg|.*spawner|structure_.*|test_.*|vault|"
      // Survival has these only with a component that is not taken here.
      + ".*potion|tipped_arrow|filled_map|written_book");
  /** What an anvil can write. */
  private static final Pattern NAME = Pattern.compile("[^\\p{Cntrl}\u00a7]{1,50}");

  private Stacks() {}

  static Item toItem(ItemStack stack) {
    var components = ItemStack.CODEC.encode(JSON, stack).orElseThrow().getAsJsonObject().getAsJsonObject("components");
    var name = stack.get(DataComponents.CUSTOM_NAME);
    return Item.of(stack.material().name(), stack.amount())
        .withData(components == null || components.isEmpty() ? null : Json.parse(components.toString()))
        .withDisplayName(name == null ? null : plainText(name));
  }

  /** One of the item, or null unless it is safe, could be held in survival, and is exactly what its Data says. */
  static ItemStack toStack(Item item) {
    var data = item.getData() == null ? Map.of() : item.getData();
    // Before the game's own parser sees any of it.
    if (!(data instanceof Map<?, ?> components) || !SAFE_COMPONENTS.containsAll(components.keySet())) return null;
    try {
      var json = JsonParser.parseString(Json.write(Map.of("id", item.getId(), "count", 1, "components", components)));
      var stack = ItemStack.CODEC.decode(JSON, json).orElseThrow();
      return isObtainable(stack) && toItem(stack).isSameItem(item) ? stack : null;
    } catch (RuntimeException malformed) {
      return null;
    }
  }

  static boolean isObtainable(ItemStack stack) {
    var name = stack.get(DataComponents.CUSTOM_NAME);
    int damage = stack.get(DataComponents.DAMAGE, 0);
    int repairCost = stack.get(DataComponents.REPAIR_COST, 0);
    var stored = stack.get(DataComponents.STORED_ENCHANTMENTS);
    return !CREATIVE_ONLY.matcher(stack.material().key().value()).matches()
        && (name == null || name.equals(Component.text(plainText(name))) && NAME.matcher(plainText(name)).matches())
        && damage >= 0 && damage < stack.get(DataComponents.MAX_DAMAGE, 1) && repairCost >= 0
        && fits(stack.get(DataComponents.ENCHANTMENTS, EnchantmentList.EMPTY), stack.material())
        && stack.has(DataComponents.DAMAGE) == stack.has(DataComponents.MAX_DAMAGE)
        && (stored == null
            || stack.material() == Material.ENCHANTED_BOOK && !stored.enchantments().isEmpty() && fits(stored, null));
  }

  /** With no material, the enchantments are a book's. */
  private static boolean fits(EnchantmentList list, Material material) {
    var registry = MinecraftServer.getEnchantmentRegistry();
    return list.enchantments().entrySet().stream().allMatch(entry -> {
      var rules = registry.get(entry.getKey());
      // Minestom leaves the set itself empty, and has its members under its key.
      var excluded = rules.exclusiveSet().key() == null ? rules.exclusiveSet() : registry.getTag(rules.exclusiveSet().key());
      return entry.getValue() >= 1 && entry.getValue() <= rules.maxLevel()
          && (material == null || rules.supportedItems().contains(material))
          && list.enchantments().keySet().stream().noneMatch(other -> !other.equals(entry.getKey()) && excluded.contains(other));
    });
  }

  private static String plainText(Component text) {
    return PlainTextComponentSerializer.plainText().serialize(text);
  }
}
