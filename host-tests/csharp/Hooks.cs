// What a game's hooks can get wrong, and the parts of the API that a C# engineer leans on.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;
using Gxt;
using Gxt.Advisory;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

static class Hooks
{
    static readonly Func<IEnumerable<Item>> Anything = () => Trader.Unchecked;

    static Trader New(string name) => Trader.Create(name, Anything, step => { });

    static string Text(Step step) => string.Join("\n", step.Send);

    static void Main()
    {
        AFalseIsARefusal();
        AnAsyncApplyNeverPaysTwice();
        TheSaveMustHoldTheState();
        TheGamesOwnExceptionsShow();
        TheTraderDecides();
        ItemsCompareAsTheTraderDoes();
    }

    static void AFalseIsARefusal()
    {
        var state = New("seller").State;
        Func<Step, bool> tryApply = step => false;
        Refused(ErrorCodes.InvalidRequest, () => Trader.Create("seller", Anything, step => tryApply(step)));
        Refused(ErrorCodes.InvalidRequest, () => Trader.Open("seller", Anything, step => tryApply(step), () => state).Update("other"));
        Refused(ErrorCodes.InvalidRequest, () => new Trader(state, Anything, step => Task.FromResult(false)).Update("other"));
        var trader = new Trader(state, Anything, step => tryApply(step));
        Refused(ErrorCodes.InvalidRequest, () => trader.Update("other"));
        Expect(trader.State == state, "the old state stays");
        // This must still compile, with both overloads in reach.
        new Trader(state, Anything, step => { throw new InvalidOperationException(); }).List();
    }

    static void AnAsyncApplyNeverPaysTwice()
    {
        Refused(ErrorCodes.InvalidRequest, () => Trader.Create("seller", Anything, async step => await Task.Yield()));

        Trader seller = New("seller"), buyer = New("buyer");
        var request = new TradeRequest { Id = "a", Wanted = { new Item { Id = "gold", Amount = 100 } } };
        var order = Text(seller.Offer(seller.AddContact(buyer.List().Card).Id, new TradeOrder { Requests = { request } }));
        buyer.AddContact(order);
        var answer = Text(buyer.Answer(order, new[] { "a" }));
        var saving = new TaskCompletionSource<bool>();
        var payments = 0;
        Func<Step, Task> saveAsync = step =>
        {
            payments++;
            return saving.Task;
        };
        seller = new Trader(seller.State, Anything, step => saveAsync(step));
        for (var click = 0; click < 2; click++) Refused(ErrorCodes.InvalidRequest, () => seller.Settle(answer));
        saving.SetResult(true);
        Refused(ErrorCodes.AlreadySettled, () => seller.Settle(answer));
        Expect(payments == 1, "one payment");
    }

    static void TheSaveMustHoldTheState()
    {
        var state = New("seller").State;
        Refused(ErrorCodes.InvalidState, () => Trader.Open("seller", Anything, step => { }, () => state).Update("other"));
        Refused(ErrorCodes.InvalidState, () => Trader.Open("seller", Anything, step => { }, () => null));
        Trader.Open("seller", Anything, step => state = JToken.Parse(step.State).ToString() + "\r\n", () => state).Update("other");
    }

    sealed class Faulty
    {
        public int Level => throw new NotSupportedException();
    }

    static void TheGamesOwnExceptionsShow()
    {
        var trader = Trader.Create("seller", () => new[] { 0 }.Select(zero => new Item { Amount = (uint)(1 / zero) }), step => { });
        try
        {
            trader.Post(new Listing());
            Expect(false, "an exception from have");
        }
        catch (DivideByZeroException)
        {
            var error = Refused(ErrorCodes.JsonError, () => GxtSdk.MakeIdCard(GxtSdk.MakeKey(), new Faulty()));
            Expect(error.GetBaseException() is NotSupportedException, "the inner exception");
        }
    }

    static void TheTraderDecides()
    {
        var lister = New("seller");
        var taker = Trader.Create("buyer", () => new[] { new Item { Id = "gold", Amount = 50 } }, step => { });
        var potion = new Item { Id = "potion", Amount = 1 };
        var prices = new[] { false, true }.Select(any => new List<Want> { new Want { Id = "gold", Amount = 5, Any = any } });
        lister.Post(new Listing { Lots = { new Lot { Offered = { potion }, Prices = prices.ToList(), Stock = 2 } } });
        var posted = Text(lister.Post(lister.List().Listings[0].Listing));
        var lot = taker.Read(posted).Single().Listing.Lots.Single();
        var bids = new[] { 0, 1, 0 }.Select(price => taker.Bid(posted, new[] { new BidEntry { Id = lot.Id, Pay = lot.Prices[price] } })).ToList();
        var card = taker.Read(posted).Single();
        Expect(card.OpenBids.Count == 3 && card.Listing.Posted > 1700000000 && !card.Ended, "a listing's facts");

        var first = lister.ReadPaste(lister.ReadPaste(bids[0].Send[0]).Pending + "\n" + bids[0].Send[1]).Found.Last();
        Expect(first.From.Name == "buyer" && first.Bid.Requests.Single().Reason == null, "a fair bid");
        Expect(lister.AnswerFair(Text(bids[1])).Remove.Count == 1, "a sale");
        var terms = new TradeRequest { Offered = { potion }, Wanted = { lot.Prices[0][0] } };
        lister.Counter(Text(bids[2]), new TradeOrder { Requests = { terms } });
        Expect(lister.Read(first.Text).Last().Bid.Requests.Single().Reason == UnfairReason.Stock, "no stock");
        Refused(ErrorCodes.InvalidTrade, () => lister.AnswerOnlyFair(first.Text, first.Bid.Fair));
        lister.VerifyContact(first.From.Id);
        var overview = lister.List();
        Expect(overview.Contacts.Single().Verified && overview.Used > 0, "the overview");
        Expect(!JsonConvert.SerializeObject(bids[0]).Contains("\"State\""), "a result is serialized as it was before");
    }

    static void ItemsCompareAsTheTraderDoes()
    {
        Func<string, string, string, Item> ring = (data, attributes, name) => new Item
        {
            Id = "ring", Amount = 1, DisplayName = name, Data = new JRaw(data),
            Attributes = attributes.Select(letter => new AttributeModifier { Id = letter.ToString() }).ToList(),
        };
        var wanted = ring("{\"a\":3,\"b\":[9007199254740993]}", "xy", null);
        foreach (var held in new[]
        {
            ring("{\"b\":[9007199254740993],\"a\":3.0}", "yx", "Old"), ring("{\"a\":3,\"b\":[9007199254740992]}", "xy", null),
            ring("{\"a\":\"3\",\"b\":[9007199254740993]}", "xy", null), ring("{\"a\":3,\"b\":[9007199254740993]}", "xyy", null),
            ring("{\"a\":3.5,\"b\":[9007199254740993]}", "xy", null), ring("null", "xy", null), wanted,
        })
        {
            var takesIt = true;
            try
            {
                Trader.Create("seller", () => new[] { held }, step => { }).Post(new Listing { Lots = { new Lot { Offered = { wanted } } } });
            }
            catch (GxtException error) when (error.Code == ErrorCodes.NotEnoughItems)
            {
                takesIt = false;
            }
            Expect(new HashSet<Item>(ItemComparer.SameItem) { held }.Contains(wanted) == takesIt, held.Data.ToString());
            Expect(ItemComparer.SameStack.Equals(held, wanted) == (held == wanted), "the same stack");
        }
    }

    static void Expect(bool holds, string what)
    {
        if (!holds) throw new Exception("failed: " + what);
    }

    static GxtException Refused(string code, Action attempt)
    {
        try
        {
            attempt();
        }
        catch (GxtException error) when (error.Code == code)
        {
            return error;
        }
        throw new Exception("expected " + code);
    }
}
