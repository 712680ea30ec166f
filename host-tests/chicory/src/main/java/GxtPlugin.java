import static java.nio.charset.StandardCharsets.UTF_8;

import com.dylibso.chicory.compiler.InterpreterFallback;
import com.dylibso.chicory.compiler.MachineFactoryCompiler;
import com.dylibso.chicory.runtime.ByteArrayMemory;
import com.dylibso.chicory.runtime.ImportValues;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.wasi.WasiOptions;
import com.dylibso.chicory.wasi.WasiPreview1;
import com.dylibso.chicory.wasm.Parser;
import java.nio.file.Path;
import java.security.SecureRandom;

/** One instance of plugin.wasm under Chicory, for one thread at a time. */
public final class GxtPlugin {
  /** The plugin's own error, which begins with a stable phrase. */
  public static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  private final Kernel kernel = new Kernel();
  private final Instance instance;

  public static GxtPlugin load(Path path) {
    // Chicory's default source is never secure, and on most threads it is the same in every run.
    return new GxtPlugin(path, WasiOptions.builder().withRandom(new SecureRandom()).build());
  }

  GxtPlugin(Path path, WasiOptions options) {
    var module = Parser.parse(path);
    var wasi = WasiPreview1.builder().withOptions(options).build();
    var imports = ImportValues.builder().addFunction(wasi.toHostFunctions()).addFunction(kernel.functions(module));
    // The few functions that are too long for a JVM method stay interpreted.
    var compiled = MachineFactoryCompiler.builder(module).withInterpreterFallback(InterpreterFallback.SILENT).compile();
    instance = Instance.builder(module).withImportValues(imports.build()).withMachineFactory(compiled)
        .withMemoryFactory(ByteArrayMemory::new).build();
  }

  /** Returns a token or JSON text. */
  public String call(String name, byte[] input) {
    kernel.begin(input);
    if (instance.export(name).apply()[0] != 0) throw new Refusal(new String(kernel.error(), UTF_8));
    return new String(kernel.output(), UTF_8);
  }
}
