using System.Collections.Generic;
using Gxt.Advisory;
using Newtonsoft.Json;

namespace Gxt
{
    /// <summary>What is for sale. Leave Id null when posting. Until is in Unix seconds, and ends new bids.</summary>
    public class Listing
    {
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public string Id { get; set; }
        public List<Lot> Lots { get; set; } = new List<Lot>();
        public string Note { get; set; }
        public long? Until { get; set; }
    }

    /// <summary>Each of Prices is one way to pay for one lot. An empty price is free, and no price means "make me an offer".</summary>
    public class Lot
    {
        public string Id { get; set; }
        public List<Item> Offered { get; set; } = new List<Item>();
        public List<List<Want>> Prices { get; set; } = new List<List<Want>>();
        public uint Stock { get; set; } = 1;
    }

    /// <summary>A part of a price. With Any, it takes any items with this Id, whatever their Data and attributes.</summary>
    public class Want : Item
    {
        public bool Any { get; set; }
    }

    /// <summary>One lot to bid on. <c>pay</c> is the whole payment; if null, the first price that can be paid is taken.</summary>
    public sealed class BidEntry
    {
        public string id;
        public uint count = 1;
        public List<Item> pay;
    }

    /// <summary><c>fair</c> holds the ids of the requests that can be accepted blindly, all together.</summary>
    public sealed class Bid
    {
        public string listing;
        public List<string> fair;
    }

    public enum ListingStatus { Open, SoldOut, Unlisted }

    /// <summary>One of the player's own listings. <c>left</c> is the stock, by the lot's id.</summary>
    public sealed class OwnListing
    {
        public string id;
        public ListingStatus status;
        public Listing listing;
        public Dictionary<string, long> left;
        public List<string> send;
    }
}
