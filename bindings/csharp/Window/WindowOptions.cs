using System;
using System.Collections.Generic;
using Gxt.Advisory;

namespace Gxt
{
    /// <summary>What a trade window knows of its game. Every hook runs on the game's thread.</summary>
    public sealed class WindowOptions
    {
        /// <summary>The game's name.</summary>
        public string Title { get; set; } = "GXT";

        /// <summary>
        /// The items that the game has, by Id and DisplayName. The window searches them for prices, shows the game's own
        /// names, and marks an Id that is not among them.
        /// </summary>
        public IEnumerable<Item>? Catalog { get; set; }

        /// <summary>An item's picture as a PNG, or null. It is asked only for an Id that is in the catalog or held.</summary>
        public Func<string, byte[]?>? Icon { get; set; }

        /// <summary>Whether the last step is on disk. While it is not, the window holds back all that could be sent.</summary>
        public Func<bool>? Saved { get; set; }

        /// <summary>Lets the player take a withdrawn order's items back after this long. Two friends can then duplicate an item.</summary>
        public TimeSpan? ReclaimWait { get; set; }

        /// <summary>Runs an action on the game's thread, in place of <see cref="TradeWindow.Pump"/>.</summary>
        public Action<Action>? Dispatch { get; set; }

        /// <summary>Whether to start the player's browser.</summary>
        public bool OpenBrowser { get; set; } = true;
    }

    /// <summary>What the export window_call gives.</summary>
    sealed class WindowOutcome
    {
        public int Status { get; set; }
        public string Body { get; set; }
        public string? UnsavedBody { get; set; }
        public Step? Step { get; set; }
    }
}
