// A game with a trade window that a test can pause and make save late. It takes a line such as "paused true".
using System;
using System.Collections.Concurrent;
using System.Linq;
using System.Threading;
using Gxt;
using Gxt.Advisory;

static class WindowGame
{
    static void Main()
    {
        bool isPaused = false, savesLate = false, isSaved = true;
        var steps = 0;
        var gameThread = Thread.CurrentThread;
        Func<Item[]> have = () => Thread.CurrentThread == gameThread
            ? new[] { new Item { Id = "potion", Amount = 99 } }
            : throw new InvalidOperationException("a hook ran on another thread");
        var trader = Trader.Create("seller", have, step =>
        {
            if (step.Expect.Any(item => item.Id == "unheard-of")) throw new InvalidOperationException("This game has no such item.");
            steps++;
            isSaved = !savesLate;
        });
        var window = TradeWindow.Open(trader, new WindowOptions
        {
            Catalog = new[] { new Item { Id = "potion" } },
            Icon = id => id == "potion" ? null : new byte[1],
            Saved = () => isSaved,
            OpenBrowser = false,
        });
        Console.WriteLine(window.Url);

        var lines = new BlockingCollection<string>();
        new Thread(() => { while (true) lines.Add(Console.ReadLine() ?? "end"); }) { IsBackground = true }.Start();
        for (string line; !lines.TryTake(out line, 5) || line != "end";)
        {
            if (!isPaused) window.Pump();
            if (line == null) continue;
            if (line.StartsWith("paused")) isPaused = line.EndsWith("true");
            if (line.StartsWith("saves late")) savesLate = line.EndsWith("true");
            if (line == "close") window.Dispose();
            isSaved |= line != "steps";
            Console.WriteLine(steps);
        }
    }
}
