using System.Collections.Generic;
using System.ComponentModel;
using Gxt.Advisory;
using Newtonsoft.Json;
using static System.ComponentModel.EditorBrowsableState;

// The fields in lower case have the plugin's names. They stay for the programs that were written against them.
namespace Gxt
{
    /// <summary>The buyer's result, from the layer below the trader.</summary>
    public sealed class TradeAnswer
    {
        /// <summary>The token to send.</summary>
        [JsonIgnore] public string Message { get => message; set => message = value; }

        /// <summary>Store this as settled.</summary>
        [JsonIgnore] public string TradeId { get => trade_id; set => trade_id = value; }

        /// <summary>What the buyer gives, once for each request.</summary>
        [JsonIgnore] public List<Item> Give { get => give; set => give = value; }

        /// <summary>What the buyer gets.</summary>
        [JsonIgnore] public List<Item> Receive { get => receive; set => receive = value; }

#nullable disable
        [EditorBrowsable(Never)] public string message;
        [EditorBrowsable(Never)] public string trade_id;
        [EditorBrowsable(Never)] public List<Item> give;
        [EditorBrowsable(Never)] public List<Item> receive;
#nullable restore
    }

    /// <summary>The seller's result, from the layer below the trader.</summary>
    public sealed class Settlement
    {
        /// <summary>Store this as settled.</summary>
        [JsonIgnore] public string TradeId { get => trade_id; set => trade_id = value; }

        /// <summary>Store this as settled too.</summary>
        [JsonIgnore] public string ResponseId { get => response_id; set => response_id = value; }

        /// <summary>The payment.</summary>
        [JsonIgnore] public List<Item> Receive { get => receive; set => receive = value; }

        /// <summary>What was offered and not taken.</summary>
        [JsonIgnore] public List<Item> Refund { get => refund; set => refund = value; }

        /// <summary>Whether the buyer signed which order they answered.</summary>
        [JsonIgnore] public bool ParentSigned { get => parent_signed; set => parent_signed = value; }

#nullable disable
        [EditorBrowsable(Never)] public string trade_id;
        [EditorBrowsable(Never)] public string response_id;
        [EditorBrowsable(Never)] public List<Item> receive;
        [EditorBrowsable(Never)] public List<Item> refund;
        [EditorBrowsable(Never)] public bool parent_signed;
#nullable restore
    }
}
