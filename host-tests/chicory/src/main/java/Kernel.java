import com.dylibso.chicory.runtime.HostFunction;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.FunctionImport;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * The few functions of the Extism kernel that the plugin calls, with no config. They stand in for
 * org.extism.sdk:chicory-sdk, which could not be installed where this is tested.
 */
final class Kernel {
  /** An address is a block's number in the upper half, and a place in that block in the lower. */
  private final List<ByteBuffer> blocks = new ArrayList<>();
  private long output;
  private long error;

  /** Drops the last call's blocks. Block 0 is the input, so no other has the address 0. */
  void begin(byte[] input) {
    blocks.clear();
    add(input);
  }

  byte[] output() {
    return block(output).array();
  }

  byte[] error() {
    return block(error).array();
  }

  HostFunction[] functions(WasmModule module) {
    return module.importSection().stream().filter(entry -> entry.module().equals("extism:host/env")).map(entry -> {
      var type = module.typeSection().getType(((FunctionImport) entry).typeIndex());
      var function = function(entry.name());
      return new HostFunction(entry.module(), entry.name(), type, (instance, arguments) -> {
        long result = function.applyAsLong(arguments);
        return type.returns().isEmpty() ? null : new long[] {result};
      });
    }).toArray(HostFunction[]::new);
  }

  private ToLongFunction<long[]> function(String name) {
    return switch (name) {
      case "input_length" -> at -> block(0).capacity();
      case "length" -> at -> block(at[0]).capacity();
      case "input_load_u8", "load_u8" -> at -> block(at[0]).get((int) at[0]) & 0xff;
      case "input_load_u64", "load_u64" -> at -> block(at[0]).getLong((int) at[0]);
      case "store_u8" -> at -> block(at[0]).put((int) at[0], (byte) at[1]).position();
      case "store_u64" -> at -> block(at[0]).putLong((int) at[0], at[1]).position();
      case "alloc" -> at -> add(new byte[(int) at[0]]);
      case "output_set" -> at -> output = at[0];
      case "error_set" -> at -> error = at[0];
      case "free", "config_get" -> at -> 0;
      default -> at -> {
        throw new UnsupportedOperationException(name);
      };
    };
  }

  private long add(byte[] bytes) {
    blocks.add(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    return (blocks.size() - 1L) << 32;
  }

  private ByteBuffer block(long address) {
    return blocks.get((int) (address >>> 32));
  }
}
