// A trade in C#. Reference Gxt.dll and Newtonsoft.Json, and put libextism beside them.
using System;
using Gxt;
using Gxt.Advisory;

static class Example
{
    static void Main()
    {
        string sellerKey = GxtSdk.MakeKey(), buyerKey = GxtSdk.MakeKey();
        var sellerCard = GxtSdk.MakeIdCard(sellerKey, new IdCard { DisplayName = "seller" });
        var buyerCard = GxtSdk.MakeIdCard(buyerKey, new IdCard { DisplayName = "buyer" });

        var request = new TradeRequest { Id = "a" };
        request.Offered.Add(new Item { Id = "sword", Amount = 1 });
        request.Wanted.Add(new Item { Id = "gold", Amount = 100 });
        var order = GxtSdk.MakeTradeOrder(sellerKey, buyerCard, new TradeOrder { Requests = { request } });
        var answer = GxtSdk.AnswerTrade(buyerKey, sellerCard, order, new[] { "a" });
        var settlement = GxtSdk.SettleTrade(sellerKey, buyerCard, order, answer.message);

        foreach (var item in answer.receive) Console.WriteLine($"buyer receives {item.Amount} {item.Id}");
        foreach (var item in settlement.receive) Console.WriteLine($"seller receives {item.Amount} {item.Id}");
    }
}
