using System.Collections.Generic;
using System.ComponentModel;
using Gxt.Advisory;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using static System.ComponentModel.EditorBrowsableState;

// The fields in lower case have the plugin's names. They stay for the programs that were written against them.
namespace Gxt
{
    /// <summary>What a token is to this trader.</summary>
    public enum FoundType
    {
        /// <summary>Someone's card, which may hold a listing.</summary>
        Card,
        /// <summary>An order or a bid, to be answered.</summary>
        Order,
        /// <summary>An answer to one of the player's orders, to be settled.</summary>
        Answer,
        /// <summary>A message that is no part of a trade.</summary>
        Message,
        /// <summary>A token that this trader wrote.</summary>
        Own,
        /// <summary>A private key, which is not shown.</summary>
        Key,
        /// <summary>Damaged, cut off, or for someone else.</summary>
        Unreadable,
    }

    /// <summary>What a paste holds.</summary>
    public sealed class Reading
    {
        /// <summary>One entry for each token.</summary>
        public List<Found> Found { get; set; }

        /// <summary>The text to put, with a line end, before the same sender's next paste. Null if nothing waits.</summary>
        public string? Pending { get; set; }
    }

    /// <summary>One token of a pasted text. What its type does not have is null or false.</summary>
    public sealed class Found
    {
        /// <summary>What the token is.</summary>
        [JsonIgnore] public FoundType Type { get => type; set => type = value; }

        /// <summary>The token, with nothing around it.</summary>
        [JsonIgnore] public string? Token { get => token; set => token = value; }

        /// <summary>Who signed it.</summary>
        [JsonIgnore] public Person? From { get => from; set => from = value; }

        /// <summary>A card's content.</summary>
        [JsonIgnore] public JToken? Meta { get => meta; set => meta = value; }

        /// <summary>The id of the order, of the answered trade, or of the message.</summary>
        [JsonIgnore] public string? Id { get => id; set => id = value; }

        /// <summary>An order's requests.</summary>
        [JsonIgnore] public TradeOrder? Order { get => order; set => order = value; }

        /// <summary>An order with its sender's card and its withdrawal. Answer it with this.</summary>
        public string? Text { get; set; }

        /// <summary>Whether an order was answered, or an answer settled.</summary>
        [JsonIgnore] public TradeStatus? Status { get => status; set => status = value; }

        /// <summary>The ids of the requests that were taken.</summary>
        [JsonIgnore] public List<string>? Accepted { get => accepted; set => accepted = value; }

        /// <summary>The earlier answer to an order, to send again.</summary>
        [JsonIgnore] public List<string>? Send { get => send; set => send = value; }

        /// <summary>An answer's note.</summary>
        [JsonIgnore] public string? Note { get => note; set => note = value; }

        /// <summary>What settling an open answer would give.</summary>
        [JsonIgnore] public List<Item>? Add { get => add; set => add = value; }

        /// <summary>The id of the message that a message answers.</summary>
        [JsonIgnore] public string? Parent { get => parent; set => parent = value; }

        /// <summary>A message's content.</summary>
        [JsonIgnore] public JToken? Payload { get => payload; set => payload = value; }

        /// <summary>Why the token is unreadable.</summary>
        [JsonIgnore] public string? Error { get => error; set => error = value; }

        /// <summary>Whether the rest of an unreadable token may still come.</summary>
        public bool Cut { get; set; }

        /// <summary>Whether the order was settled by an answer that took other requests.</summary>
        [JsonIgnore] public bool Differs { get => differs; set => differs = value; }

        /// <summary>The listing on a card.</summary>
        [JsonIgnore] public Listing? Listing { get => listing; set => listing = value; }

        /// <summary>Why a card's listing cannot be read.</summary>
        [JsonIgnore] public string? ListingError { get => listing_error; set => listing_error = value; }

        /// <summary>The ids of the player's own open bids on the listing.</summary>
        public List<string>? OpenBids { get; set; }

        /// <summary>Whether the listing is past its end.</summary>
        public bool Ended { get; set; }

        /// <summary>How an order that bids on the player's own listing is judged now.</summary>
        [JsonIgnore] public Bid? Bid { get => bid; set => bid = value; }

        /// <summary>What is wrong with a malformed bid.</summary>
        [JsonIgnore] public string? BidError { get => bid_error; set => bid_error = value; }

        /// <summary>Whether an order's sender has asked for it to be declined.</summary>
        [JsonIgnore] public bool Withdrawn { get => withdrawn; set => withdrawn = value; }

        /// <summary>The id of the order that a message asks to have declined.</summary>
        [JsonIgnore] public string? Withdraws { get => withdraws; set => withdraws = value; }

        /// <summary>Whether an answer accepts an order that was reclaimed.</summary>
        [JsonIgnore] public bool Late { get => late; set => late = value; }

        /// <summary>What settling a late answer would take.</summary>
        [JsonIgnore] public List<Item>? Remove { get => remove; set => remove = value; }

#nullable disable
        [EditorBrowsable(Never)] public FoundType type;
        [EditorBrowsable(Never)] public string token;
        [EditorBrowsable(Never)] public Person from;
        [EditorBrowsable(Never)] public JToken meta;
        [EditorBrowsable(Never)] public string id;
        [EditorBrowsable(Never)] public TradeOrder order;
        [EditorBrowsable(Never)] public TradeStatus? status;
        [EditorBrowsable(Never)] public List<string> accepted;
        [EditorBrowsable(Never)] public List<string> send;
        [EditorBrowsable(Never)] public string note;
        [EditorBrowsable(Never)] public List<Item> add;
        [EditorBrowsable(Never)] public string parent;
        [EditorBrowsable(Never)] public JToken payload;
        [EditorBrowsable(Never)] public string error;
        [EditorBrowsable(Never)] public bool differs;
        [EditorBrowsable(Never)] public Listing listing;
        [EditorBrowsable(Never)] public string listing_error;
        [EditorBrowsable(Never)] public Bid bid;
        [EditorBrowsable(Never)] public string bid_error;
        [EditorBrowsable(Never)] public bool withdrawn;
        [EditorBrowsable(Never)] public string withdraws;
        [EditorBrowsable(Never)] public bool late;
        [EditorBrowsable(Never)] public List<Item> remove;
#nullable restore
    }
}
