// What the C# binding adds to the plugin: typed values, escaping, one exception type, and threads.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Gxt;
using Gxt.Advisory;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Newtonsoft.Json.Serialization;

static class Checks
{
    static string key, card;

    static void Main()
    {
        // A game's own defaults must not reach the requests.
        JsonConvert.DefaultSettings = () =>
            new JsonSerializerSettings { ContractResolver = new CamelCasePropertyNamesContractResolver() };
        var small = new Thread(DeepestValuesWork, 128 << 10);
        small.Start();
        small.Join();
        ThreadsKeepTheirOwnResults();
        key = GxtSdk.MakeKey();
        card = GxtSdk.MakeIdCard(key, new IdCard { DisplayName = "seller" });
        ValuesComeBackUnchanged();
        FailuresHaveTheirCode();
        UnsetFieldsAreLeftOut();
        CompactIsShorter();
        TypedTradesWork();
        TheTraderKeepsItsRule();
        TwoTradersShareOneSave();
        TheMarketSells();
        RequestsPassAGateway();
    }

    static void DeepestValuesWork()
    {
        var ownKey = GxtSdk.MakeKey();
        var nested = string.Concat(Enumerable.Repeat("{\"a\":", 125)) + "1" + new string('}', 125);
        var deep = GxtSdk.MakeIdCard(ownKey, new JRaw("{\"Data\":" + nested + "}"));
        Equal(125, ((JContainer)GxtSdk.VerifyMessage<IdCard>(deep).payload.Data).Descendants().OfType<JProperty>().Count());
        Equal(JTokenType.Object, GxtSdk.VerifyMessage<JToken>(deep).payload.Type);
        Equal(true, GxtSdk.VerifyMessage<object>(deep).payload is JObject);
        Equal(deep, GxtSdk.MakeIdCard(ownKey, GxtSdk.VerifyMessage<JToken>(deep).payload));
    }

    static void CompactIsShorter()
    {
        var draft = new TradeOrder { Note = new string('x', 900) };
        var order = GxtSdk.MakeTradeOrder(key, card, draft);
        Equal(true, order.Length > 1500);
        foreach (var token in new[]
        {
            GxtSdk.EncryptMessage(key, card, draft, compact: true),
            GxtSdk.MakeTradeOrder(key, card, draft, compact: true),
            GxtSdk.AnswerTrade(key, card, order, new string[0], compact: true).message,
        })
        {
            Equal(true, token.Length < 900 && GxtSdk.DecryptMessage<JRaw>(token, key).payload.ToString().Contains(draft.Note));
        }
    }

    static void UnsetFieldsAreLeftOut()
    {
        Equal("{\"DisplayName\":\"seller\"}", GxtSdk.VerifyMessage<JRaw>(card).payload.ToString());
        var item = new Item { Id = "a", Attributes = { new AttributeModifier { Id = "b" } } };
        var order = new TradeOrder { Requests = { new TradeRequest { Id = "c", Wanted = { item } } } };
        Equal(false, RoundTrip<object>(new TradeResponse { Order = order }).ToString().Contains("null"));
        var withNull = GxtSdk.MakeIdCard(key, new JRaw("{\"DisplayName\":\"seller\",\"Data\":null}"));
        Equal(null, GxtSdk.VerifyMessage<IdCard>(withNull).payload.Data?["level"]);
    }

    static void ThreadsKeepTheirOwnResults()
    {
        var keys = new string[40];
        Parallel.For(0, keys.Length, new ParallelOptions { MaxDegreeOfParallelism = 8 }, slot =>
        {
            keys[slot] = GxtSdk.MakeKey();
            Equal(slot, GxtSdk.VerifyMessage<int>(GxtSdk.MakeIdCard(keys[slot], slot)).payload);
        });
        Equal(keys.Length, keys.Distinct().Count());
    }

    static void ValuesComeBackUnchanged()
    {
        foreach (var text in new[] { "Grüße 😀 \"\\\n\0", "2026-12-21T10:00:00+02:00", "\",\"key\":\"" })
        {
            Equal(text, RoundTrip(text));
            Equal(text, (string)RoundTrip(new Dictionary<string, object> { ["$id"] = text })["$id"]);
        }
        Equal(ulong.MaxValue, RoundTrip(ulong.MaxValue));
        Equal(long.MinValue, RoundTrip(long.MinValue));
        Equal(JTokenType.Float, RoundTrip<JToken>(1.0).Type);
        Equal(PayloadKind.Key, GxtSdk.VerifyMessage<int[]>(key).kind);
    }

    static void FailuresHaveTheirCode()
    {
        var message = GxtSdk.EncryptMessage(key, card, "secret");
        Refused("access denied", () => GxtSdk.DecryptMessage<string>(message, GxtSdk.MakeKey()));
        Refused("json error", () => GxtSdk.DecryptMessage<int>(message, key));
        Refused("json error", () => RoundTrip("\ud800"));
        Refused("json error", () => RoundTrip(double.NaN));
        Refused("invalid request", () => GxtSdk.MakeIdCard(null, 1));
        Refused("invalid request", () => GxtSdk.DecryptMessage<string>(message, key, null));
        Refused("wrong kind", () => GxtSdk.MakeIdCard(card, new JRaw($"1,\"key\":\"{key}\"")));
    }

    static void TypedTradesWork()
    {
        var sword = new Item { Id = "sword", Amount = uint.MaxValue, Data = ulong.MaxValue };
        sword.Attributes.Add(new AttributeModifier { Id = "sharp", Amount = -5, Kind = ModifierKind.Percent });
        var draft = new TradeOrder { Requests = { new TradeRequest { Wanted = { sword } } } };
        var order = GxtSdk.MakeTradeOrder(key, card, draft);

        // Answered by hand, as a mod written for gxt-csharp does.
        var read = GxtSdk.DecryptMessage<TradeOrder>(order, key, card);
        var response = new TradeResponse { Order = read.payload, Trades = read.payload.Requests };
        var message = GxtSdk.EncryptMessage(key, card, response, read.id);
        var received = GxtSdk.SettleTrade(key, card, order, message).receive.Single();
        var sharp = received.Attributes.Single();
        Equal((uint.MaxValue, ulong.MaxValue), (received.Amount, (ulong)received.Data));
        Equal((-5, ModifierKind.Percent), (sharp.Amount, sharp.Kind));

        var settled = new HashSet<string> { read.id };
        Refused("already settled", () => GxtSdk.SettleTrade(key, card, order, message, settled));
        Refused("already settled", () => GxtSdk.AnswerTrade(key, card, order, new string[0], settled: settled));
    }

    static void TheTraderKeepsItsRule()
    {
        Action<Step> hook = step => { };
        var seller = Trader.Create("seller", () => Trader.Unchecked, step => { });
        var buyer = Trader.Create("buyer", () => new Item[0], step => hook(step), chatLimit: 200);
        var to = seller.AddContact(buyer.List().card).id;
        var ring = new Item { Id = "ring", Amount = 1, Data = new JObject { ["weight"] = double.NaN } };
        var draft = new TradeOrder { Requests = { new TradeRequest { Offered = { ring } } } };
        Equal(true, Refused("json error", () => seller.Offer(to, draft)).EndsWith("order.Requests[0].Offered[0].Data.weight"));
        ring.Data = 2.0;
        var order = string.Join(" ", seller.Offer(to, draft).send);
        var found = buyer.Read(order).Last();
        Equal((FoundType.Order, TradeStatus.Open, false), (found.type, found.status.Value, found.from.known));
        buyer.AddContact(order);

        var accept = found.order.Requests.Select(request => request.Id).ToList();
        var before = buyer.State;
        hook = step => buyer.Answer(order, accept);
        Refused("invalid request", () => buyer.Answer(order, accept));
        Equal(before, buyer.State);

        var applied = new List<Step>();
        hook = applied.Add;
        Parallel.For(0, 4, attempt =>
        {
            try { buyer.Answer(order, accept); }
            catch (GxtException error) { Equal("already settled", error.Code); }
        });
        Equal(JTokenType.Float, applied.Single().add.Single().Data.Type);
        seller = new Trader(seller.State, () => null, step => { });
        seller.Settle(string.Join(" ", applied.Single().send));
        Equal((Side.Seller, TradeStatus.Settled), seller.List().trades.Select(trade => (trade.side, trade.status)).Single());
        Refused("invalid request", () => seller.Offer(to, draft));
        Refused("invalid state", () => new Trader("", () => null, step => { }));
    }

    static void TwoTradersShareOneSave()
    {
        string state = null;
        var held = new[] { new Item { Id = "pet", DisplayName = "half \ud83d", Amount = 1 } };
        var twins = new[] { 1, 2 }.Select(twin => Trader.Open("buyer", () => held, step => state = step.state, () => state)).ToList();
        var order = GxtSdk.MakeTradeOrder(key, twins[0].List().card, new TradeOrder()) + " \ud83d";
        twins[0].AddContact(order);
        twins[1].Answer(order, new string[0]);
        Refused("already settled", () => twins[0].Answer(order, new string[0]));
    }

    static void TheMarketSells()
    {
        var lister = Trader.Create("seller", () => Trader.Unchecked, step => { });
        var taker = Trader.Create("buyer", () => new[] { new Item { Id = "sword", Amount = 2, Data = "keen" } }, step => { });
        var lot = new Lot { Offered = { new Item { Id = "potion", Amount = 3 } } };
        lot.Prices.Add(new List<Want> { new Want { Id = "sword", Amount = 2, Any = true } });
        var posted = string.Join("\n", lister.Post(new Listing { Lots = { lot } }).send);
        lot = taker.Read(posted).Single().listing.Lots.Single();
        Equal(true, lot.Prices[0][0].Any);
        var bid = taker.Bid(posted, new[] { new BidEntry { id = lot.Id } });
        Equal(true, lister.Read(string.Join(" ", taker.Withdraw(bid.id).send)).Last().withdrawn);
        Refused("too early", () => taker.Reclaim(bid.id, 600));
        taker.Reclaim(bid.id, 0);
        Equal(TradeStatus.Reclaimed, taker.List().trades.Single().status);

        var found = lister.Read(string.Join(" ", bid.send)).Last();
        var settled = taker.Settle(string.Join(" ", lister.Answer(found.token, found.bid.fair).send));
        Equal(("keen", "potion"), ((string)settled.remove.Single().Data, settled.add.Single().Id));
        var own = lister.List().listings.Single();
        Equal((ListingStatus.SoldOut, 0L), (own.status, own.left[lot.Id]));
        lister.Unlist(own.id);
    }

    static void RequestsPassAGateway()
    {
        var http = new HttpRequest { Audience = "shop", Method = "POST", Target = "/buy", BodyBytes = new byte[] { 255 } };
        var token = GxtHttp.MakeRequest(key, card, http);
        Equal(null, GxtHttp.CheckRequest(key, GxtHttp.Anyone, http, token).body);
        Refused("wrong sender", () => GxtHttp.CheckRequest(key, new string[0], http, token));
        http.BodyBytes = null;
        Refused("wrong request", () => GxtHttp.CheckRequest(key, GxtHttp.Anyone, http, token));

        token = GxtHttp.MakeRequest(key, card, new HttpRequest { Audience = "shop", Method = "POST", Target = "/buy", Body = "é" }, seal: true);
        var request = GxtHttp.CheckRequest(key, GxtHttp.Anyone, http, token);
        var response = GxtHttp.OpenResponse(key, card, request.id, GxtHttp.SealResponse(key, request.caller, request.id, 201, request.body));
        Equal((201, "é"), (response.status, response.body));
    }

    static T RoundTrip<T>(T value) => GxtSdk.DecryptMessage<T>(GxtSdk.EncryptMessage(key, card, value), key).payload;

    static void Equal<T>(T expected, T actual)
    {
        if (!Equals(expected, actual)) throw new Exception($"expected {expected}, got {actual}");
    }

    static string Refused(string code, Action attempt)
    {
        try
        {
            attempt();
        }
        catch (GxtException error)
        {
            Equal(code, error.Code);
            Equal(false, error.ToString().Contains("secret"));
            return error.Message;
        }
        throw new Exception("expected " + code);
    }
}
