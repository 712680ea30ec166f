using System;
using System.Collections.Generic;
using Gxt.Advisory;
using Newtonsoft.Json.Linq;

namespace Gxt
{
    /// <summary>
    /// Keeps the books of one save. It takes one step at a time, and calls the game's hooks on the caller's thread.
    /// Show a step's <c>send</c> only after its call has returned.
    /// </summary>
    public sealed class Trader
    {
        /// <summary>What <c>have</c> returns for a caller with no inventory.</summary>
        public static readonly IEnumerable<Item> Unchecked = new List<Item>().AsReadOnly();

        /// <summary>Traders that read their save take turns with each other, since two of them may share one.</summary>
        static readonly object SharedTurn = new object();

        readonly Func<IEnumerable<Item>> have;
        readonly Action<Step> apply;
        readonly Func<string> stored;
        readonly object turn;
        string lastState;
        bool stepping;

        /// <summary>The state after the last step that the game applied. It is secret.</summary>
        public string State => stored == null ? lastState
            : stored() ?? throw new GxtException("invalid state: the save holds no state");

        /// <summary>Opens a stored state, and keeps it in memory from then on.</summary>
        /// <exception cref="GxtException">"invalid state" if the state is damaged.</exception>
        public Trader(string state, Func<IEnumerable<Item>> have, Action<Step> apply) : this(state, have, apply, null)
        {
        }

        /// <summary>Opens a stored state.</summary>
        /// <param name="state">As the last step gave it.</param>
        /// <param name="have">What the player holds now.</param>
        /// <param name="apply">
        /// Takes <c>remove</c> out, puts <c>add</c> in and stores <c>state</c>, all in one save; or throws, and changes
        /// nothing. The trader then keeps its old state.
        /// </param>
        /// <param name="stored">
        /// The state that the save holds now. Every call starts from it, so two traders on one save cannot pay twice.
        /// </param>
        /// <exception cref="GxtException">"invalid state" if the state is damaged.</exception>
        public Trader(string state, Func<IEnumerable<Item>> have, Action<Step> apply, Func<string> stored)
            : this(have, apply, stored)
        {
            lastState = state;
            // So that a damaged state shows when the save is loaded.
            Read("");
        }

        Trader(Func<IEnumerable<Item>> have, Action<Step> apply, Func<string> stored)
        {
            JsonLibrary.Require();
            this.have = have ?? throw new ArgumentNullException(nameof(have));
            this.apply = apply ?? throw new ArgumentNullException(nameof(apply));
            this.stored = stored;
            turn = stored == null ? new object() : SharedTurn;
        }

        /// <summary>Makes a trader for a save that has none, and has the game store it.</summary>
        /// <exception cref="GxtException">"invalid request" if the name is empty.</exception>
        public static Trader Create(string name, Func<IEnumerable<Item>> have, Action<Step> apply, string key = null,
            int? chatLimit = null) => new Trader(have, apply, null).Begin(name, key, chatLimit);

        /// <summary>Opens the save's trader. If <paramref name="stored"/> gives null, makes one and has the game store it.</summary>
        /// <exception cref="GxtException">"invalid state" if the stored state is damaged.</exception>
        public static Trader Open(string name, Func<IEnumerable<Item>> have, Action<Step> apply, Func<string> stored,
            int? chatLimit = null)
        {
            lock (SharedTurn)
            {
                var state = stored();
                if (state != null) return new Trader(state, have, apply, stored);
                return new Trader(have, apply, stored).Begin(name, null, chatLimit);
            }
        }

        Trader Begin(string name, string key, int? chatLimit)
        {
            Take("trader_new", () => new { name, key, chat_limit = chatLimit });
            return this;
        }

        /// <summary>Says what each token in a pasted text is, and changes nothing. A damaged token is Unreadable.</summary>
        /// <exception cref="GxtException">"too large" if the text holds too many tokens.</exception>
        public List<Found> Read(string text) => Call<Reading>("trader_read", new { state = State, text }).found;

        /// <summary>The player's card, contacts, trades and listings.</summary>
        /// <exception cref="GxtException">"invalid state" if the stored state is damaged.</exception>
        public Overview List() => Call<Overview>("trader_list", new { state = State });

        /// <summary>Adds the person whose card or message <paramref name="token"/> holds.</summary>
        /// <returns>A step whose <c>id</c> is the contact's.</returns>
        /// <exception cref="GxtException">"invalid request" for the player's own card, "wrong kind" for a key.</exception>
        public Step AddContact(string token, string name = null) =>
            Take("trader_add_contact", () => new { state = State, token, name });

        /// <summary>Makes an order for the contact whose id is <paramref name="to"/>.</summary>
        /// <returns>A step that removes all that is offered. Its <c>expect</c> is the price.</returns>
        /// <exception cref="GxtException">"unknown contact", "not enough items" or "invalid trade".</exception>
        public Step Offer(string to, TradeOrder order) =>
            Take("trader_offer", () => new { order, have = Holdings(), state = State, to });

        /// <summary>Takes the requests whose ids <paramref name="accept"/> holds. An empty list declines.</summary>
        /// <returns>A step whose <c>send</c> is the answer.</returns>
        /// <exception cref="GxtException">"already settled", "unknown contact" or "not enough items".</exception>
        public Step Answer(string token, IEnumerable<string> accept, string note = null) =>
            Take("trader_answer", () => new { have = Holdings(), state = State, token, accept, note });

        /// <summary>Ends one of the player's orders with the buyer's answer.</summary>
        /// <returns>A step that adds the payment and all that was not taken. After a reclaim, it removes what was sold.</returns>
        /// <exception cref="GxtException">"already settled", "wrong sender", "invalid parent" or "invalid trade".</exception>
        public Step Settle(string token)
        {
            try
            {
                return Take("trader_settle", () => new { state = State, token });
            }
            catch (GxtException error) when (error.Message.StartsWith("invalid request: have is missing", StringComparison.Ordinal))
            {
                // Only an acceptance that comes after a reclaim needs to know what the player holds.
                return Take("trader_settle", () => new { have = Holdings(), state = State, token });
            }
        }

        /// <summary>Posts a public listing. Nothing leaves the inventory until a bid is accepted.</summary>
        /// <returns>A step whose <c>id</c> is the listing's, and whose <c>send</c> is to be posted.</returns>
        /// <exception cref="GxtException">"not enough items", "invalid trade", or "too large" if 20 are open.</exception>
        public Step Post(Listing listing) => Take("trader_post", () => new { listing, have = Holdings(), state = State });

        /// <summary>Closes a listing, so that no later bid on it is fair.</summary>
        /// <exception cref="GxtException">"invalid request" if no listing has this id.</exception>
        public Step Unlist(string id) => Take("trader_unlist", () => new { state = State, id });

        /// <summary>Bids on the listing in <paramref name="token"/>, and adds the lister as a contact.</summary>
        /// <param name="now">Unix seconds, if not this machine's time.</param>
        /// <returns>A step like that of <see cref="Offer"/>.</returns>
        /// <exception cref="GxtException">"invalid trade" past Until or above Stock, "not enough items", or "invalid request" if an entry needs pay.</exception>
        public Step Bid(string token, IEnumerable<BidEntry> lots, string note = null, long? now = null) =>
            Take("trader_bid", () => new { lots, have = Holdings(), state = State, token, note, now = Clock.Or(now) });

        /// <summary>Asks the buyer to decline an open order. Nothing moves until their answer is settled.</summary>
        /// <returns>A step whose <c>send</c> is the order again and the request.</returns>
        /// <exception cref="GxtException">"already settled" if the order is not open.</exception>
        public Step Withdraw(string id, long? now = null) =>
            Take("trader_withdraw", () => new { state = State, id, now = Clock.Or(now) });

        /// <summary>Takes a withdrawn order's items back. A game that allows this lets two friends duplicate an item.</summary>
        /// <param name="wait">How many seconds must have passed since the first withdrawal.</param>
        /// <returns>A step that adds what was offered.</returns>
        /// <exception cref="GxtException">"too early", or "already settled" if the order is not open.</exception>
        public Step Reclaim(string id, long wait, long? now = null) =>
            Take("trader_reclaim", () => new { state = State, id, wait, now = Clock.Or(now) });

        /// <summary>Writes any value to a contact, in reply to the message whose id is <paramref name="parent"/>.</summary>
        /// <exception cref="GxtException">"unknown contact", or "invalid request" if it would be read as a trade.</exception>
        public Step Message<T>(string to, T payload, string parent = null) =>
            Take("trader_message", () => new { payload, state = State, to, parent });

        /// <summary>Changes the player's name for a contact.</summary>
        /// <exception cref="GxtException">"unknown contact".</exception>
        public Step RenameContact(string id, string name) =>
            Take("trader_rename_contact", () => new { state = State, id, name });

        /// <summary>Removes a contact. An open order to them can still be settled.</summary>
        /// <exception cref="GxtException">"unknown contact".</exception>
        public Step RemoveContact(string id) => Take("trader_remove_contact", () => new { state = State, id });

        /// <summary>Changes the player's card or the chat's limit. The step's <c>send</c> is the card.</summary>
        /// <exception cref="GxtException">"invalid request" for an empty name, or a limit below 40.</exception>
        public Step Update(string name = null, JToken data = null, int? chatLimit = null) =>
            Take("trader_update", () => new { data, state = State, name, chat_limit = chatLimit });

        /// <summary>Takes in another state of the same key. It moves no items, so it is not for a game's saves.</summary>
        /// <returns>A step whose <c>conflicts</c> are the trades that the two states finished differently.</returns>
        /// <exception cref="GxtException">"wrong sender" if the other state has another key.</exception>
        public Step Merge(string other) => Take("trader_merge", () => new { state = State, other });

        object Holdings()
        {
            var items = have();
            return ReferenceEquals(items, Unchecked) ? "unchecked" : (object)items;
        }

        Step Take(string name, Func<object> request)
        {
            lock (turn)
            {
                if (stepping) throw new GxtException("invalid request: a hook cannot take another step");
                stepping = true;
                try
                {
                    var step = Call<Step>(name, request());
                    var state = step.state;
                    apply(step);
                    lastState = state;
                    return step;
                }
                finally
                {
                    stepping = false;
                }
            }
        }

        static T Call<T>(string name, object request) => Json.Read<T>(GxtSdk.Call(name, request));

        sealed class Reading
        {
            public List<Found> found { get; set; }
        }
    }
}
