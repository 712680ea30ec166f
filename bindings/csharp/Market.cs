using System.Collections.Generic;
using System.ComponentModel;
using System.Linq;
using Gxt.Advisory;
using Newtonsoft.Json;
using static System.ComponentModel.EditorBrowsableState;

namespace Gxt
{
    /// <summary>What is for sale.</summary>
    public class Listing
    {
        /// <summary>Posting gives it a new one.</summary>
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public string? Id { get; set; }

        /// <summary>At most 50.</summary>
        public List<Lot> Lots { get; set; } = new List<Lot>();

        /// <summary>A few words for buyers.</summary>
        public string? Note { get; set; }

        /// <summary>Unix seconds, after which no bid is fair.</summary>
        public long? Until { get; set; }

        /// <summary>Unix seconds. Posting sets it.</summary>
        [JsonProperty(NullValueHandling = NullValueHandling.Ignore)]
        public long? Posted { get; set; }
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

        /// <summary>Without Any, a want is written as the plain item that it is, and so fits wherever an item does.</summary>
        [EditorBrowsable(Never)]
        public bool ShouldSerializeAny() => Any;
    }

    /// <summary>One lot to bid on.</summary>
    public sealed class BidEntry
    {
        /// <summary>The lot's id.</summary>
        [JsonIgnore] public string Id { get => id; set => id = value; }

        /// <summary>How many times the lot is wanted.</summary>
        [JsonIgnore] public uint Count { get => count; set => count = value; }

        /// <summary>The whole payment: one of the lot's prices, or any items. If null, a price that the player can pay is taken.</summary>
        [JsonIgnore] public IEnumerable<Item>? Pay { get => pay; set => pay = value?.ToList(); }

#nullable disable
        [EditorBrowsable(Never)] public string id;
        [EditorBrowsable(Never)] public uint count = 1;
        [EditorBrowsable(Never)] public List<Item> pay;
#nullable restore
    }
}
