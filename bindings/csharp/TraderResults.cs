using System.Collections.Generic;
using Gxt.Advisory;
using Newtonsoft.Json.Linq;

// The fields have the plugin's names, and docs/trading.md says what they hold.
namespace Gxt
{
    /// <summary>Take <c>remove</c> out, put <c>add</c> in and store <c>state</c>, all in one save. Then show <c>send</c>.</summary>
    public sealed class Step
    {
        public string state;
        public string id;
        public List<Item> remove;
        public List<Item> add;
        public List<string> send;
        public List<Item> expect;
        public List<string> conflicts;
    }

    public sealed class Person
    {
        public string id;
        public string name;
        public string check_code;
        public bool known;
        public string looks_like;
        public string card;
    }

    public enum FoundType { Card, Order, Answer, Message, Own, Key, Unreadable }

    public enum TradeStatus { Open, Accepted, Declined, Settled, Unknown, Reclaimed }

    public enum Side { Seller, Buyer }

    /// <summary>One token of a pasted text. The fields that its type does not have are null.</summary>
    public sealed class Found
    {
        public FoundType type;
        public string token;
        public Person from;
        public JToken meta;
        public string id;
        public TradeOrder order;
        public TradeStatus? status;
        public List<string> accepted;
        public List<string> send;
        public string note;
        public List<Item> add;
        public string parent;
        public JToken payload;
        public string error;
        public bool differs;
        public Listing listing;
        public string listing_error;
        public Bid bid;
        public string bid_error;
        public bool withdrawn;
        public string withdraws;
        public bool late;
        public List<Item> remove;
    }

    public sealed class Exchange
    {
        public List<Item> give;
        public List<Item> receive;
    }

    public sealed class ListedTrade
    {
        public string id;
        public Side side;
        public string contact;
        public string name;
        public TradeStatus status;
        public Exchange items;
        public TradeOrder order;
        public string token;
        public List<string> send;
        public string summary;
        public long? withdrawn_at;
    }

    public sealed class Overview
    {
        public string card;
        public Person me;
        public List<string> send;
        public int chat_limit;
        public List<Person> contacts;
        public List<ListedTrade> trades;
        public List<OwnListing> listings;
    }
}
