using System.Collections.Generic;
using System.ComponentModel;
using Gxt.Advisory;
using Newtonsoft.Json;
using static System.ComponentModel.EditorBrowsableState;

// The fields in lower case have the plugin's names. They stay for the programs that were written against them.
namespace Gxt
{
    /// <summary>All that the trader knows.</summary>
    public sealed class Overview
    {
        /// <summary>The player's card.</summary>
        [JsonIgnore] public string? Card { get => card; set => card = value; }

        /// <summary>The player.</summary>
        [JsonIgnore] public Person? Me { get => me; set => me = value; }

        /// <summary>The card as chat messages.</summary>
        [JsonIgnore] public List<string> Send { get => send; set => send = value; }

        /// <summary>The longest message that the chat takes.</summary>
        [JsonIgnore] public int ChatLimit { get => chat_limit; set => chat_limit = value; }

        /// <summary>The people whom the player has added.</summary>
        [JsonIgnore] public List<Person> Contacts { get => contacts; set => contacts = value; }

        /// <summary>Open orders, then finished trades, each from the newest.</summary>
        [JsonIgnore] public List<ListedTrade> Trades { get => trades; set => trades = value; }

        /// <summary>The player's listings, the newest first.</summary>
        [JsonIgnore] public List<OwnListing> Listings { get => listings; set => listings = value; }

        /// <summary>How full the state is, from 0 to 1.</summary>
        public double Used { get; set; }

#nullable disable
        [EditorBrowsable(Never)] public string card;
        [EditorBrowsable(Never)] public Person me;
        [EditorBrowsable(Never)] public List<string> send;
        [EditorBrowsable(Never)] public int chat_limit;
        [EditorBrowsable(Never)] public List<Person> contacts;
        [EditorBrowsable(Never)] public List<ListedTrade> trades;
        [EditorBrowsable(Never)] public List<OwnListing> listings;
#nullable restore
    }

    /// <summary>How far a trade has come.</summary>
    public enum TradeStatus
    {
        /// <summary>It waits for an answer, or to be settled.</summary>
        Open,
        /// <summary>The player has accepted it.</summary>
        Accepted,
        /// <summary>One side has declined it.</summary>
        Declined,
        /// <summary>The other side has accepted it, and the player has been paid.</summary>
        Settled,
        /// <summary>An answer to no order that was made here.</summary>
        Unknown,
        /// <summary>The player has taken its items back without an answer.</summary>
        Reclaimed,
    }

    /// <summary>Who made the order.</summary>
    public enum Side
    {
        /// <summary>The player made it. That goes for a bid too.</summary>
        Seller,
        /// <summary>The player answered it.</summary>
        Buyer,
    }

    /// <summary>An open or finished trade. An old one has no items, order or token.</summary>
    public sealed class ListedTrade
    {
        /// <summary>The order's id.</summary>
        [JsonIgnore] public string Id { get => id; set => id = value; }

        /// <summary>Who made the order.</summary>
        [JsonIgnore] public Side Side { get => side; set => side = value; }

        /// <summary>The other side's id, or null for a stranger.</summary>
        [JsonIgnore] public string? Contact { get => contact; set => contact = value; }

        /// <summary>The other side's name.</summary>
        [JsonIgnore] public string Name { get => name; set => name = value; }

        /// <summary>How far it has come.</summary>
        [JsonIgnore] public TradeStatus Status { get => status; set => status = value; }

        /// <summary>What changed hands, or what an open order would exchange.</summary>
        [JsonIgnore] public Exchange? Items { get => items; set => items = value; }

        /// <summary>The whole order, which shows what was declined too.</summary>
        [JsonIgnore] public TradeOrder? Order { get => order; set => order = value; }

        /// <summary>What the player wrote: the order or the answer.</summary>
        [JsonIgnore] public string? Token { get => token; set => token = value; }

        /// <summary>An open order or an answer, as chat messages.</summary>
        [JsonIgnore] public List<string>? Send { get => send; set => send = value; }

        /// <summary>How a profile of version 1 described the order.</summary>
        [JsonIgnore] public string? Summary { get => summary; set => summary = value; }

        /// <summary>When the order was first withdrawn, in Unix seconds.</summary>
        [JsonIgnore] public long? WithdrawnAt { get => withdrawn_at; set => withdrawn_at = value; }

#nullable disable
        [EditorBrowsable(Never)] public string id;
        [EditorBrowsable(Never)] public Side side;
        [EditorBrowsable(Never)] public string contact;
        [EditorBrowsable(Never)] public string name;
        [EditorBrowsable(Never)] public TradeStatus status;
        [EditorBrowsable(Never)] public Exchange items;
        [EditorBrowsable(Never)] public TradeOrder order;
        [EditorBrowsable(Never)] public string token;
        [EditorBrowsable(Never)] public List<string> send;
        [EditorBrowsable(Never)] public string summary;
        [EditorBrowsable(Never)] public long? withdrawn_at;
#nullable restore
    }

    /// <summary>A trade's two sides, as the player sees them.</summary>
    public sealed class Exchange
    {
        /// <summary>What the player gives.</summary>
        [JsonIgnore] public List<Item> Give { get => give; set => give = value; }

        /// <summary>What the player gets.</summary>
        [JsonIgnore] public List<Item> Receive { get => receive; set => receive = value; }

#nullable disable
        [EditorBrowsable(Never)] public List<Item> give;
        [EditorBrowsable(Never)] public List<Item> receive;
#nullable restore
    }

    /// <summary>Whether a listing takes bids.</summary>
    public enum ListingStatus
    {
        /// <summary>It does.</summary>
        Open,
        /// <summary>No stock is left.</summary>
        SoldOut,
        /// <summary>The player has closed it.</summary>
        Unlisted,
        /// <summary>It is past its Until.</summary>
        Ended,
    }

    /// <summary>One of the player's own listings.</summary>
    public sealed class OwnListing
    {
        /// <summary>The listing's id.</summary>
        [JsonIgnore] public string Id { get => id; set => id = value; }

        /// <summary>Whether it takes bids.</summary>
        [JsonIgnore] public ListingStatus Status { get => status; set => status = value; }

        /// <summary>The listing as it was posted, which can be posted again.</summary>
        [JsonIgnore] public Listing Listing { get => listing; set => listing = value; }

        /// <summary>The stock, by the lot's id.</summary>
        [JsonIgnore] public Dictionary<string, long> Left { get => left; set => left = value; }

        /// <summary>The listing as chat messages.</summary>
        [JsonIgnore] public List<string> Send { get => send; set => send = value; }

#nullable disable
        [EditorBrowsable(Never)] public string id;
        [EditorBrowsable(Never)] public ListingStatus status;
        [EditorBrowsable(Never)] public Listing listing;
        [EditorBrowsable(Never)] public Dictionary<string, long> left;
        [EditorBrowsable(Never)] public List<string> send;
#nullable restore
    }
}
