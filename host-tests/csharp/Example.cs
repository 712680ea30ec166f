// A trade in C#, by the trader's own calls and with no window. Reference Gxt.dll and Newtonsoft.Json.
using System;
using System.Collections.Generic;
using System.Linq;
using Gxt;
using Gxt.Advisory;

static class Example
{
    static readonly HashSet<string> Items = new HashSet<string> { "sword", "gold" };

    static Trader Join(string name, Dictionary<string, long> bag)
    {
        // A game keeps this in the same save as the bag.
        string state = null;
        return Trader.Open(name,
            have: () => bag.Select(held => new Item { Id = held.Key, Amount = (uint)held.Value }),
            stored: () => state,
            apply: step =>
            {
                if (step.Add.Concat(step.Expect).Any(item => !Items.Contains(item.Id) || item.Data != null || item.Attributes.Count > 0))
                    throw new InvalidOperationException("This game has no such item.");
                foreach (var item in step.Remove) bag[item.Id] -= item.Amount;
                foreach (var item in step.Add)
                {
                    bag[item.Id] = (bag.TryGetValue(item.Id, out var held) ? held : 0) + item.Amount;
                    Console.WriteLine($"{name} receives {item.Amount} {item.Id}");
                }
                state = step.State;
            });
    }

    static void Main()
    {
        var seller = Join("seller", new Dictionary<string, long> { ["sword"] = 1 });
        var buyer = Join("buyer", new Dictionary<string, long> { ["gold"] = 250 });

        var request = new TradeRequest { Id = "a" };
        request.Offered.Add(new Item { Id = "sword", Amount = 1 });
        request.Wanted.Add(new Item { Id = "gold", Amount = 100 });
        var contact = seller.AddContact(buyer.List().Card).Id;
        var order = string.Join("\n", seller.Offer(contact, new TradeOrder { Requests = { request } }).Send);
        buyer.AddContact(order);
        seller.Settle(string.Join("\n", buyer.Answer(order, new[] { "a" }).Send));
    }
}
