using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using Gxt.Advisory;

namespace Gxt
{
    /// <summary>
    /// A whole trade window, in the player's browser and on the game's real inventory. The game runs every call, so the
    /// key never reaches the browser. Call <see cref="Pump"/> each frame, and dispose of the window when the save closes.
    /// </summary>
    public sealed class TradeWindow : IDisposable
    {
        readonly Trader trader;
        readonly WindowOptions options;
        readonly List<Item>? catalog;
        readonly GameThread game;
        readonly LoopbackServer server;
        readonly Browser browser = new Browser();
        /// <summary>The Ids in the catalog, and those that were held. No other Id, such as a stranger's, reaches the game's Icon.</summary>
        HashSet<string>? knownIds;

        /// <summary>The window's address. It is a secret, since whoever has it can trade as the player.</summary>
        public string Url => server.Url;

        TradeWindow(Trader trader, WindowOptions options)
        {
            this.trader = trader ?? throw new ArgumentNullException(nameof(trader));
            this.options = options;
            catalog = options.Catalog?.ToList();
            game = new GameThread(options.Dispatch);
            server = new LoopbackServer(Respond);
        }

        /// <summary>Serves the window on this machine alone, and opens it in the browser unless the options say otherwise.</summary>
        public static TradeWindow Open(Trader trader, WindowOptions? options = null)
        {
            var window = new TradeWindow(trader, options ?? new WindowOptions());
            if (window.options.OpenBrowser) window.Show();
            return window;
        }

        /// <summary>Opens the window in the browser, again.</summary>
        /// <returns>False if no browser could be started. Show <see cref="Url"/> to the player then.</returns>
        public bool Show() => browser.Open(Url);

        /// <summary>Runs what the window has asked for, on this thread. It returns at once if there is nothing.</summary>
        public void Pump() => game.Pump();

        /// <summary>Frees the port and the threads. No request runs after this.</summary>
        public void Dispose()
        {
            game.Close();
            server.Dispose();
            browser.Dispose();
        }

        /// <summary>Runs on a thread of the server's. <paramref name="path"/> is what follows the secret address.</summary>
        Response Respond(string method, string path, string body)
        {
            if (method == "GET" && path == "") return new Response(200, "text/html; charset=utf-8", Page());
            if (method == "GET" && path == "game") return game.Run(Describe);
            if (method == "GET" && path.StartsWith("icon/", StringComparison.Ordinal))
                return game.Run(() => IconOf(Uri.UnescapeDataString(path.Substring("icon/".Length))));
            return method == "POST" ? game.Run(() => Call(path, body)) : Response.NotFound;
        }

        static byte[] Page()
        {
            using var page = typeof(TradeWindow).Assembly.GetManifestResourceStream("window.html");
            var copy = new MemoryStream();
            page.CopyTo(copy);
            return copy.ToArray();
        }

        long? ReclaimWait => (long?)options.ReclaimWait?.TotalSeconds;

        bool IsSaved => options.Saved?.Invoke() ?? true;

        Response Describe()
        {
            var have = trader.Holdings();
            knownIds ??= new HashSet<string>(catalog?.Select(item => item.Id) ?? Enumerable.Empty<string>());
            if (have is List<Item> held) knownIds.UnionWith(held.Select(item => item?.Id));
            var names = catalog?.Select(item => new { item.Id, item.DisplayName });
            return Response.Of(200, Json.Write(new { title = options.Title, have, catalog = names, saved = IsSaved, reclaim_wait = ReclaimWait }));
        }

        Response IconOf(string id)
        {
            if (knownIds == null) Describe();
            var picture = knownIds.Contains(id) ? options.Icon?.Invoke(id) : null;
            return picture == null ? Response.NotFound : new Response(200, "image/png", picture);
        }

        Response Call(string name, string body)
        {
            var outcome = trader.WindowCall(name, body, ReclaimWait);
            return Response.Of(outcome.Status, IsSaved ? outcome.Body : outcome.UnsavedBody ?? outcome.Body);
        }
    }
}
