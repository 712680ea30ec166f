using System.Collections.Generic;
using Gxt.Advisory;

namespace Gxt
{
    /// <summary>The buyer's result. Send <c>message</c>, and store <c>trade_id</c> as settled.</summary>
    public sealed class TradeAnswer
    {
        public string message;
        public string trade_id;
        public List<Item> give;
        public List<Item> receive;
    }

    /// <summary>The seller's result. Store both ids as settled.</summary>
    public sealed class Settlement
    {
        public string trade_id;
        public string response_id;
        public List<Item> receive;
        public List<Item> refund;
        public bool parent_signed;
    }
}
