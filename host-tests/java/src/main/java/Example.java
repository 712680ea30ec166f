import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.extism.sdk.Plugin;
import org.extism.sdk.manifest.Manifest;
import org.extism.sdk.wasm.WasmSourceResolver;

/** A trade in Java. Give the path of plugin.wasm, and libextism's folder as -Djna.library.path. */
public final class Example {
  private static final String DRAFT = """
      {"AllOrNothing": false, "Requests": [{"Id": "a",
        "Offered": [{"Id": "sword", "Amount": 1, "Attributes": []}],
        "Wanted": [{"Id": "gold", "Amount": 100, "Attributes": []}]}]}""";

  static Plugin load(String path) {
    var manifest = new Manifest(List.of(new WasmSourceResolver().resolve(Path.of(path))));
    return new Plugin(manifest, true, null);
  }

  /** Returns a token or JSON text, or throws ExtismException. */
  static String call(Plugin plugin, String name, Map<String, ?> request) {
    return plugin.call(name, new GsonBuilder().serializeNulls().create().toJson(request));
  }

  public static void main(String[] args) {
    try (var plugin = load(args[0])) {
      var sellerKey = call(plugin, "make_key", Map.of());
      var buyerKey = call(plugin, "make_key", Map.of());
      var sellerCard = call(plugin, "make_id_card", Map.of("key", sellerKey, "meta", "seller"));
      var buyerCard = call(plugin, "make_id_card", Map.of("key", buyerKey, "meta", "buyer"));

      var order = call(plugin, "make_trade_order",
          Map.of("key", sellerKey, "id_card", buyerCard, "order", parse(DRAFT)));
      var answer = parse(call(plugin, "answer_trade",
          Map.of("key", buyerKey, "id_card", sellerCard, "order", order, "accept", List.of("a"))));
      var settlement = parse(call(plugin, "settle_trade",
          Map.of("key", sellerKey, "id_card", buyerCard, "order", order, "response", answer.get("message"))));

      report("buyer", answer);
      report("seller", settlement);
    }
  }

  private static JsonObject parse(String json) {
    return JsonParser.parseString(json).getAsJsonObject();
  }

  private static void report(String player, JsonObject outcome) {
    for (var element : outcome.getAsJsonArray("receive")) {
      var item = element.getAsJsonObject();
      System.out.println(player + " receives " + item.get("Amount") + " " + item.get("Id").getAsString());
    }
  }
}
