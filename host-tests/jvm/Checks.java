import static java.util.Arrays.asList;
import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.Collections.singletonMap;

import gxt.*;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.Consumer;

/** The jar's types, hooks and threads. */
public final class Checks {
  private static final Item SWORD = Item.of("sword", 1).withDisplayName("Édge 😀").withData(Json.parse("{\"id\":18446744073709551615,\"one\":1.0}"))
      .withAttributes(asList(Attribute.flat("sharp", 5), Attribute.percent("luck", -3)));
  private static final Item GOLD = Item.of("gold", 10);

  /** Counts its steps, and lets a check take the place of apply. */
  static final class Save implements Game {
    volatile String state;
    final List<Step> steps = new CopyOnWriteArrayList<>();
    Consumer<Step> instead;

    @Override
    public List<Item> have() {
      return asList(SWORD.withAmount(2), GOLD.withAmount(100));
    }

    @Override
    public void apply(Step step) throws IOException {
      if (instead != null) instead.accept(step);
      else if (steps.add(step)) state = step.getState() + "\n";
    }

    @Override
    public String stored() {
      return state;
    }
  }

  public static void main(String[] args) throws Exception {
    valuesStayExact();
    itemsAreComparedAsTheTraderDoes();
    aSale();
    hooks();
    requests();
    manyThreads();
  }

  private static void valuesStayExact() {
    String key = Gxt.makeKey();
    String card = Gxt.makeIdCard(key, null);
    List<Object> values = asList(new BigInteger("18446744073709551615"), Long.MIN_VALUE, 1L, 1.0, -0.0, 4.9e-324, "😀\0\"\\é", null);
    same(values, Gxt.decryptMessage(Gxt.encryptMessage(key, card, values), key, card).getPayload());
    Gxt.shutdown();
    same(Envelope.Kind.ID, Gxt.verifyMessage("😀\0" + card).getKind());
    same("Envelope", Gxt.verifyMessage(key).toString());
    List<Object> itself = new ArrayList<>();
    itself.add(itself);
    refuses(ErrorCode.TOO_DEEP, () -> Gxt.makeIdCard(key, itself));
    refuses(ErrorCode.JSON_ERROR, () -> Gxt.makeIdCard(key, "\ud83d"));
    for (Object bad : asList(Double.NaN, new Object(), singletonMap(1, 1))) refuses(ErrorCode.INVALID_REQUEST, () -> Json.write(bad));
    for (String bad : asList("", "[1,]", "[,1]", "{\"a\":1,}", "01", "1.", "\"\n\"", "\"\\u+123\"", "[1 2]", "nul", "{a:1}", "1 1")) {
      refuses(ErrorCode.JSON_ERROR, () -> Json.parse(bad));
    }
    refuses(ErrorCode.TOO_DEEP, () -> Json.parse(String.join("", Collections.nCopies(100_000, "["))));
    refuses(ErrorCode.WRONG_SENDER, () -> Gxt.decryptMessage(Gxt.encryptMessage(Gxt.makeKey(), card, 1), key, card));
    throwsA(NullPointerException.class, () -> Gxt.decryptMessage(card, key, null));
  }

  private static void itemsAreComparedAsTheTraderDoes() {
    Item respelt = SWORD.withAmount(7).withDisplayName(null).withData(Json.parse("{\"one\":1,\"id\":18446744073709551615}"))
        .withAttributes(asList(Attribute.percent("luck", -3).withDisplayName("Luck"), Attribute.flat("sharp", 5)));
    same(asList(true, false, true), asList(SWORD.isSameItem(respelt), SWORD.isSameStack(respelt), SWORD.isSameStack(SWORD.withAmount(2))));
    Item rounded = SWORD.withData(Json.parse("{\"id\":18446744073709551614,\"one\":1.0}"));
    for (Item other : asList(rounded, SWORD.withData(null), SWORD.withAttributes(emptyList()), GOLD)) same(false, SWORD.isSameItem(other));
  }

  private static void aSale() {
    Trader seller = Trader.open("seller", new Save());
    Trader buyer = Trader.open("buyer", new Save());
    Instant end = Instant.ofEpochSecond(Instant.now().getEpochSecond() + 999);
    Lot lot = Lot.of(singletonList(SWORD), asList(singletonList(Item.of("gem", 1)), singletonList(Item.anyOf("gold", 10))));
    Step posted = seller.post(Listing.of(lot).until(end).withNote("n"));
    Found card = last(buyer, posted);
    same(asList(end, singletonList(singletonList(1)), true), asList(card.getListing().get().getUntil().get(), card.getPayable(),
        card.getListing().get().getLots().get(0).getPrices().get(1).get(0).isAny()));

    List<BidEntry> one = singletonList(BidEntry.of("1", 1));
    Step first = buyer.bid(card.getToken(), one, null);
    Step second = buyer.bid(card.getToken(), singletonList(one.get(0).paying(singletonList(GOLD))), "note");
    same(asList(singletonList(GOLD), singletonList(SWORD)), asList(first.getRemove(), first.getExpect()));
    same(Optional.empty(), last(seller, first).getVerdicts().get(0).getReason());
    Step answer = seller.answerFair(text(first));
    same(singletonList(SWORD), buyer.settle(text(answer)).getAdd());
    refuses(ErrorCode.ALREADY_SETTLED, () -> buyer.settle(text(answer)));
    Verdict late = last(seller, second).getVerdicts().get(0);
    same(Verdict.Reason.STOCK, late.getReason().get());
    refuses(ErrorCode.INVALID_TRADE, () -> seller.answerOnlyFair(text(second), singletonList(late.getRequestId()), null));
    OwnListing own = seller.list().getListings().get(0);
    same(asList(OwnListing.Status.SOLD_OUT, 0L), asList(own.getStatus(), own.getLeft("1")));
    seller.unlist(seller.post(own.getListing()).getId());

    buyer.withdraw(second.getId());
    refuses(ErrorCode.TOO_EARLY, () -> buyer.reclaim(second.getId(), Duration.ofHours(1)));
    Step counter = seller.counter(text(second), TradeOrder.of(TradeRequest.of(singletonList(GOLD), emptyList())).allOrNothing(), null);
    same(true, last(buyer, counter).getOrder().get().isAllOrNothing());
    same(asList(Trade.Status.OPEN, singletonList(GOLD)), asList(seller.list().getTrades().get(0).getStatus(), seller.list().getTrades().get(0).getGive().get()));

    String id = buyer.list().getContacts().get(0).getId();
    buyer.verifyContact(id, true);
    buyer.renameContact(id, "shop");
    same(asList("shop", true), asList(last(buyer, posted).getFrom().get().getName(), buyer.list().getContacts().get(0).isVerified()));
    same(1.0, last(seller, buyer.message(id, 1.0, null)).getPayload());
    buyer.removeContact(id);
    buyer.rename("other");
    buyer.setCardData(singletonMap("a", 1));
    buyer.merge(buyer.setChatLimit(100).getState());
    same(asList("other", 100, 0), asList(buyer.list().getMe().getName(), buyer.list().getChatLimit(), buyer.list().getContacts().size()));
  }

  private static void hooks() {
    Save save = new Save();
    Trader trader = Trader.open("seller", save);
    same(trader.list().getCard(), Trader.open("other", save).list().getCard());
    same(false, save.steps.get(0).toString().contains("gxk:"));
    save.instead = step -> {};
    refuses(ErrorCode.INVALID_STATE, () -> trader.rename("unsaved"));
    save.instead = step -> trader.rename("inside");
    refuses(ErrorCode.INVALID_REQUEST, () -> trader.rename("outside"));
    save.instead = step -> Checks.<RuntimeException>sneak(new IOException("disk full"));
    throwsA(UncheckedIOException.class, () -> trader.rename("lost"));
    save.instead = step -> Checks.<RuntimeException>sneak(new ArithmeticException());
    throwsA(ArithmeticException.class, () -> trader.rename("refused"));
    same("seller", trader.list().getMe().getName());
    refuses(ErrorCode.NOT_ENOUGH_ITEMS, () -> trader.post(Listing.of(Lot.of(singletonList(Item.of("gem", 1)), emptyList()))));
    save.state = "";
    refuses(ErrorCode.INVALID_STATE, () -> Trader.open("seller", save));
  }

  private static void requests() throws Exception {
    String key = Gxt.makeKey();
    String gatewayKey = Gxt.makeKey();
    String card = Gxt.makeIdCard(gatewayKey, null);
    Gate gate = Gate.forAnyone(gatewayKey);
    Request request = Request.of("shop", "POST", "/buy").withBody(new byte[] {0, -1});
    List<String> tokens = singletonList(Requests.sign(key, card, request));
    String caller = Requests.admit(gate, tokens, request).getCaller();
    same(Optional.empty(), Requests.admit(Gate.forCallers(gatewayKey, singletonList(caller)), tokens, request).getSealedBody());
    for (Callable<?> refused : Arrays.<Callable<?>>asList(
        () -> Requests.admit(gate, tokens, request.withBody("other")),
        () -> Requests.admit(Gate.forCallers(gatewayKey, emptyList()), tokens, request),
        () -> Requests.admit(gate.withMaxAge(Duration.ofSeconds(5)), tokens, request.at(Instant.now().plusSeconds(60))))) {
      same(401, throwsA(Requests.Refusal.class, refused).getStatus());
    }
    String sealed = Requests.seal(key, card, request.withBody("é"));
    Admission admission = Requests.admit(gate, emptyList(), request.withBody(sealed));
    String response = Requests.sealResponse(gatewayKey, admission, 201, admission.getSealedBody().get());
    SealedResponse opened = Requests.openResponse(key, card, sealed, response);
    same(asList(201, "é"), asList(opened.getStatus(), opened.getBody()));
  }

  /** Each thread has a small stack, its own errors, and its own trader on one save, which must pay once. */
  private static void manyThreads() throws Exception {
    Save save = new Save();
    Trader seller = Trader.open("seller", save);
    Trader buyer = Trader.open("buyer", new Save());
    String listing = text(buyer.post(Listing.of(Lot.of(singletonList(SWORD), singletonList(emptyList())))));
    String answer = text(buyer.answerFair(text(seller.bid(listing, singletonList(BidEntry.of("1", 1)), null))));
    int stepsBefore = save.steps.size();
    CyclicBarrier together = new CyclicBarrier(16);
    ExecutorService pool = Executors.newCachedThreadPool(work -> new Thread(null, work, "small", 256 << 10));
    Callable<String> work = () -> {
      Trader own = Trader.open("seller", save);
      together.await();
      try {
        own.settle(answer);
      } catch (GxtException refusal) {
        same(ErrorCode.ALREADY_SETTLED, refusal.getCode());
      }
      String key = Gxt.makeKey();
      for (long round = 0; round < 20; round++) {
        same(round, Gxt.verifyMessage(Gxt.makeIdCard(key, round)).getPayload());
        refuses(ErrorCode.BAD_PREFIX, () -> Gxt.verifyMessage("none"));
        if (round == 10) Gxt.shutdown();
      }
      return key;
    };
    Set<String> keys = new HashSet<>();
    try {
      for (Future<String> key : pool.invokeAll(Collections.nCopies(16, work))) keys.add(key.get());
    } finally {
      pool.shutdown();
    }
    same(asList(16, stepsBefore + 1), asList(keys.size(), save.steps.size()));
  }

  private static String text(Step step) {
    return String.join("\n", step.getSend());
  }

  private static Found last(Trader reader, Step step) {
    List<Found> found = reader.read(text(step)).getFound();
    return found.get(found.size() - 1);
  }

  @SuppressWarnings("unchecked")
  private static <T extends Exception> void sneak(Exception error) throws T {
    throw (T) error;
  }

  private static void same(Object expected, Object found) {
    if (!Objects.equals(expected, found)) throw new AssertionError("expected " + expected + ", found " + found);
  }

  private static <T extends Exception> T throwsA(Class<T> type, Callable<?> action) {
    try {
      action.call();
    } catch (Exception error) {
      if (type.isInstance(error)) return type.cast(error);
      throw new AssertionError(error);
    }
    throw new AssertionError("expected " + type);
  }

  private static void refuses(ErrorCode code, Callable<?> action) {
    same(code, throwsA(GxtException.class, action).getCode());
  }
}
