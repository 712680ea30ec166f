import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import net.kyori.adventure.text.Component;
import net.kyori.adventure.text.event.ClickEvent;
import net.kyori.adventure.text.format.NamedTextColor;
import net.minestom.server.MinecraftServer;
import net.minestom.server.command.builder.Command;
import net.minestom.server.component.DataComponents;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.entity.Player;
import net.minestom.server.event.item.ItemDropEvent;
import net.minestom.server.event.player.AsyncPlayerConfigurationEvent;
import net.minestom.server.event.player.PlayerDisconnectEvent;
import net.minestom.server.event.player.PlayerSpawnEvent;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.block.Block;
import net.minestom.server.item.ItemStack;
import net.minestom.server.item.Material;
import net.minestom.server.item.component.EnchantmentList;
import net.minestom.server.item.enchant.Enchantment;

/** A flat world on this machine alone, where /trade gives a link to the window. Usage: World FOLDER PORT */
public final class World {
  private static final Map<Player, TradingMod> MODS = new ConcurrentHashMap<>();
  /** Kept for as long as the world runs, since two worlds in one folder would overwrite each other's trades. */
  private static FileLock onlyOne;

  public static void main(String[] args) throws IOException {
    if (args.length != 2) throw new IllegalArgumentException("usage: World FOLDER PORT");
    var folder = Files.createDirectories(Path.of(args[0]).toAbsolutePath());
    onlyOne = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE).tryLock();
    if (onlyOne == null) throw new IOException("this world is running already");

    // Offline mode, which believes any name. That is safe only on loopback.
    var server = MinecraftServer.init();
    var ground = MinecraftServer.getInstanceManager().createInstanceContainer();
    ground.setChunkSupplier(LightingChunk::new);
    ground.setGenerator(unit -> unit.modifier().fillHeight(0, 1, Block.GRASS_BLOCK));
    MinecraftServer.getGlobalEventHandler()
        .addListener(AsyncPlayerConfigurationEvent.class, event -> {
          event.setSpawningInstance(ground);
          event.getPlayer().setRespawnPoint(new Pos(0, 1, 0));
        })
        .addListener(PlayerSpawnEvent.class, event -> join(event.getPlayer(), folder))
        .addListener(PlayerDisconnectEvent.class, event -> leave(event.getPlayer()))
        // This world keeps nothing but its players, so a dropped item would be lost.
        .addListener(ItemDropEvent.class, event -> event.setCancelled(true));

    var trade = new Command("trade");
    // The address is only in the click, since a client writes the text of its chat into a log.
    var link = Component.text("[Open the trade window]", NamedTextColor.GREEN);
    trade.setDefaultExecutor((sender, context) ->
        sender.sendMessage(link.clickEvent(ClickEvent.openUrl(MODS.get(sender).window.getUrl()))));
    MinecraftServer.getCommandManager().register(trade);
    server.start("127.0.0.1", Integer.parseInt(args[1]));
    System.out.println("Join 127.0.0.1:" + args[1] + " with Minecraft " + MinecraftServer.VERSION_NAME + ", and type /trade.");
  }

  private static synchronized void join(Player player, Path folder) {
    var name = player.getUsername();
    if (MODS.containsKey(player)) return;
    if (!name.matches("\\w{1,16}") || MODS.keySet().stream().anyMatch(other -> other.getUsername().equalsIgnoreCase(name))) {
      player.kick("This name is in use, or is no Minecraft name.");
      return;
    }
    var path = folder.resolve("player-" + name.toLowerCase(Locale.ROOT) + ".json");
    if (Files.notExists(path)) {
      player.getInventory().addItemStack(ItemStack.of(Material.DIAMOND_SWORD).withCustomName(Component.text(name + "'s Edge"))
          .with(DataComponents.ENCHANTMENTS, new EnchantmentList(Enchantment.SHARPNESS, 5)));
      player.getInventory().addItemStack(ItemStack.of(Material.EMERALD, 64));
    }
    try {
      MODS.put(player, new TradingMod(player, path));
    } catch (IOException | RuntimeException error) {
      player.kick("Your file cannot be read, and was left as it is: " + path.getFileName());
    }
  }

  private static synchronized void leave(Player player) {
    try {
      if (MODS.containsKey(player)) MODS.remove(player).close();
    } catch (IOException error) {
      MinecraftServer.getExceptionManager().handleException(error);
    }
  }
}
