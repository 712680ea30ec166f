import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A trade in pure Java. Copy GxtPlugin and Kernel with it, and give the path of plugin.wasm. */
public final class Example {
  private final GxtPlugin plugin;

  private Example(Path path) {
    plugin = GxtPlugin.load(path);
  }

  public static void main(String[] args) {
    new Example(Path.of(args[0])).trade();
  }

  private void trade() {
    var sellerKey = call("make_key", Map.of());
    var buyerKey = call("make_key", Map.of());
    var sellerCard = call("make_id_card", Map.of("key", sellerKey, "meta", "seller"));
    var buyerCard = call("make_id_card", Map.of("key", buyerKey, "meta", "buyer"));
    var request = Map.of("Id", "a", "Offered", items("sword", 1), "Wanted", items("gold", 100));
    var draft = Map.of("AllOrNothing", false, "Requests", List.of(request));
    var order = call("make_trade_order", Map.of("key", sellerKey, "id_card", buyerCard, "order", draft));
    var answer = report("buyer", "answer_trade",
        Map.of("key", buyerKey, "id_card", sellerCard, "order", order, "accept", List.of("a")));
    report("seller", "settle_trade",
        Map.of("key", sellerKey, "id_card", buyerCard, "order", order, "response", answer.get("message")));
  }

  private static List<Object> items(String id, int amount) {
    return List.of(Map.of("Id", id, "Amount", amount, "Attributes", List.of()));
  }

  private String call(String name, Map<String, ?> request) {
    return plugin.call(name, new Gson().toJson(request).getBytes(UTF_8));
  }

  private JsonObject report(String player, String name, Map<String, ?> request) {
    var outcome = JsonParser.parseString(call(name, request)).getAsJsonObject();
    var item = outcome.getAsJsonArray("receive").get(0).getAsJsonObject();
    System.out.println(player + " receives " + item.get("Amount") + " " + item.get("Id").getAsString());
    return outcome;
  }
}
