// All of Tiny Quest's trading. The window is GXT's, so there is no UI code here.
using System;
using System.Collections.Generic;
using System.Linq;
using Gxt;
using Gxt.Advisory;

static class TradingMod
{
    /// <summary>Call Pump() on the result in each frame, and dispose of it when the save closes.</summary>
    public static TradeWindow Open(Game game, bool openBrowser)
    {
        var trader = Trader.Open(game.Player,
            have: () => game.Save.Bag.Select(held => new Item { Id = held.Key, Amount = held.Value }),
            stored: () => game.Save.Gxt,
            apply: step => game.Write(After(step, game.Save)));

        return TradeWindow.Open(trader, new WindowOptions
        {
            Title = "Tiny Quest",
            Catalog = Game.Names.Select(known => new Item { Id = known.Key, DisplayName = known.Value }),
            Icon = game.IconOf,
            OpenBrowser = openBrowser,
        });
    }

    /// <summary>The save with the step in it. What this throws refuses the step, and the player reads why.</summary>
    static Save After(Step step, Save save)
    {
        foreach (var item in step.Add.Concat(step.Expect))
        {
            if (!Game.Names.ContainsKey(item.Id) || item.Data != null || item.Attributes.Count > 0)
                throw new InvalidOperationException("Tiny Quest has no such item.");
        }
        var bag = new Dictionary<string, uint>(save.Bag);
        foreach (var item in step.Remove) bag[item.Id] -= item.Amount;
        foreach (var item in step.Add)
        {
            bag.TryGetValue(item.Id, out var held);
            if (item.Amount > Game.MostOfOneItem - held) throw new InvalidOperationException("Your bag cannot hold that many.");
            bag[item.Id] = held + item.Amount;
        }
        return new Save { Bag = bag, Gxt = step.State };
    }
}
