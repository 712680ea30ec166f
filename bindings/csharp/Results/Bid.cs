using System.Collections.Generic;
using System.ComponentModel;
using Newtonsoft.Json;
using static System.ComponentModel.EditorBrowsableState;

// The fields in lower case have the plugin's names. They stay for the programs that were written against them.
namespace Gxt
{
    /// <summary>A bid, judged by the player's own listing. The verdict is stale after the next step.</summary>
    public sealed class Bid
    {
        /// <summary>The listing's id.</summary>
        [JsonIgnore] public string Listing { get => listing; set => listing = value; }

        /// <summary>The ids of the requests that can be accepted unseen, all together.</summary>
        [JsonIgnore] public List<string> Fair { get => fair; set => fair = value; }

        /// <summary>An entry for each request.</summary>
        public List<JudgedRequest> Requests { get; set; }

#nullable disable
        [EditorBrowsable(Never)] public string listing;
        [EditorBrowsable(Never)] public List<string> fair;
#nullable restore
    }

    /// <summary>One request of a bid.</summary>
    public sealed class JudgedRequest
    {
        /// <summary>The request's id.</summary>
        public string Id { get; set; }

        /// <summary>Null if the request is fair.</summary>
        public UnfairReason? Reason { get; set; }

        /// <summary>The player's own lot that it names.</summary>
        public Lot? Lot { get; set; }
    }

    /// <summary>Why a request is not fair.</summary>
    public enum UnfairReason
    {
        /// <summary>Its sender has asked for it to be declined.</summary>
        Withdrawn,
        /// <summary>The listing is past its end.</summary>
        Ended,
        /// <summary>The listing is closed.</summary>
        Unlisted,
        /// <summary>Too few are left.</summary>
        Stock,
        /// <summary>It asks for other items than were listed.</summary>
        Goods,
        /// <summary>It pays none of the listed prices.</summary>
        Price,
        /// <summary>It is not written as a bid on that listing.</summary>
        Malformed,
    }
}
