import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.minestom.server.codec.Codec;
import net.minestom.server.codec.StructCodec;
import net.minestom.server.item.ItemStack;

/** A player's slots and their trader's state, which is secret. One file holds both, so no crash can save only one. */
record PlayerFile(List<ItemStack> slots, String state) {
  private static final Codec<PlayerFile> CODEC = StructCodec.struct(
      "slots", ItemStack.CODEC.list(), PlayerFile::slots, "gxt", Codec.STRING, PlayerFile::state, PlayerFile::new);

  static PlayerFile read(Path path) throws IOException {
    var file = CODEC.decode(Stacks.JSON, JsonParser.parseString(Files.readString(path))).orElse(null);
    if (file == null) throw new IOException(path + " is damaged");
    return file;
  }

  void write(Path path) throws IOException {
    // Only its owner can read a temporary file.
    var next = Files.createTempFile(path.getParent(), "saving-", ".tmp");
    try {
      Files.writeString(next, CODEC.encode(Stacks.JSON, this).orElseThrow().toString(), WRITE, SYNC);
      Files.move(next, path, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(next);
    }
  }
}
