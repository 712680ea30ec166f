using System;
using System.Collections.Generic;
using System.Linq;
using Gxt.Advisory;
using Newtonsoft.Json.Linq;

namespace Gxt
{
    /// <summary>
    /// Keeps the books of one save. It takes one step at a time, and calls the game's hooks on the caller's thread.
    /// Show a step's Send only after its call has returned.
    /// </summary>
    public sealed class Trader
    {
        /// <summary>What <c>have</c> returns for a caller with no inventory.</summary>
        public static readonly IEnumerable<Item> Unchecked = new List<Item>().AsReadOnly();

        readonly Save save;

        /// <summary>The state after the last step that the game applied. It is secret.</summary>
        public string State => save.State;

        /// <summary>Opens the save's trader. If <paramref name="stored"/> gives null, makes one and has the game store it.</summary>
        /// <param name="name">The player's name, for a new trader's card.</param>
        /// <param name="have">What the player holds now.</param>
        /// <param name="apply">
        /// Takes a step's Remove out, puts its Add in and stores its State, all in one save, before it returns. To refuse
        /// the step, it changes nothing, and throws or returns false. It cannot be async.
        /// </param>
        /// <param name="stored">
        /// The state that the save holds now. Every call starts from it, so two traders on one save cannot pay twice. A
        /// step fails if this does not give its state once <paramref name="apply"/> is over.
        /// </param>
        /// <param name="chatLimit">The longest message that the chat takes: 2,000 characters unless given.</param>
        /// <exception cref="GxtException">"invalid state" if the stored state is damaged.</exception>
        public static Trader Open(string name, Func<IEnumerable<Item>> have, Func<Step, object?> apply, Func<string?> stored,
            int? chatLimit = null)
        {
            lock (Save.SharedTurn)
            {
                var state = stored();
                if (state != null) return new Trader(state, have, apply, stored);
                return new Trader(new Save(null, have, apply, stored)).Begin(name, null, chatLimit);
            }
        }

        /// <summary>Opens the save's trader, with an <paramref name="apply"/> that refuses a step only by throwing.</summary>
        /// <exception cref="GxtException">"invalid state" if the stored state is damaged.</exception>
        public static Trader Open(string name, Func<IEnumerable<Item>> have, Action<Step> apply, Func<string?> stored,
            int? chatLimit = null) => Open(name, have, Save.WithResult(apply), stored, chatLimit);

        /// <summary>Makes a trader that keeps its state in memory, and has the game store it. Prefer <c>Open</c>.</summary>
        /// <exception cref="GxtException">"invalid request" if the name is empty.</exception>
        public static Trader Create(string name, Func<IEnumerable<Item>> have, Func<Step, object?> apply, string? key = null,
            int? chatLimit = null) => new Trader(new Save(null, have, apply, null)).Begin(name, key, chatLimit);

        /// <summary>The same, with an <paramref name="apply"/> that refuses a step only by throwing.</summary>
        public static Trader Create(string name, Func<IEnumerable<Item>> have, Action<Step> apply, string? key = null,
            int? chatLimit = null) => Create(name, have, Save.WithResult(apply), key, chatLimit);

        /// <summary>Opens a stored state, with the hooks of <c>Open</c>. Without <paramref name="stored"/>, it stays in memory.</summary>
        /// <exception cref="GxtException">"invalid state" if the state is damaged.</exception>
        public Trader(string state, Func<IEnumerable<Item>> have, Func<Step, object?> apply, Func<string?>? stored)
            : this(new Save(state, have, apply, stored))
        {
            // So that a damaged state shows when the save is loaded.
            Read("");
        }

        /// <summary>Opens a stored state, and keeps it in memory from then on.</summary>
        public Trader(string state, Func<IEnumerable<Item>> have, Func<Step, object?> apply) : this(state, have, apply, null)
        {
        }

        /// <summary>Opens a stored state, with an <paramref name="apply"/> that refuses a step only by throwing.</summary>
        public Trader(string state, Func<IEnumerable<Item>> have, Action<Step> apply, Func<string?>? stored)
            : this(state, have, Save.WithResult(apply), stored)
        {
        }

        /// <summary>The same, and keeps the state in memory from then on.</summary>
        public Trader(string state, Func<IEnumerable<Item>> have, Action<Step> apply) : this(state, have, apply, null)
        {
        }

        Trader(Save save) => this.save = save;

        Trader Begin(string name, string? key, int? chatLimit)
        {
            Take("trader_new", () => new { name, key, chat_limit = chatLimit });
            return this;
        }

        /// <summary>Says what each token in a pasted text is, and changes nothing. A damaged token is Unreadable.</summary>
        /// <exception cref="GxtException">"too large" if the text holds too many tokens.</exception>
        public List<Found> Read(string text) => ReadPaste(text).Found;

        /// <summary>Like <see cref="Read"/>, and says what waits for the same sender's next chat message.</summary>
        /// <param name="now">Unix seconds, if not this machine's time.</param>
        public Reading ReadPaste(string text, long? now = null) =>
            Call<Reading>("trader_read", new { state = State, text, now = Clock.Or(now) });

        /// <summary>The player's card, contacts, trades and listings.</summary>
        /// <exception cref="GxtException">"invalid state" if the stored state is damaged.</exception>
        public Overview List() => Call<Overview>("trader_list", new { state = State, now = Clock.Or(null) });

        /// <summary>Adds the person whose card or message <paramref name="token"/> holds.</summary>
        /// <returns>A step whose Id is the contact's.</returns>
        /// <exception cref="GxtException">"invalid request" for the player's own card, "wrong kind" for a key.</exception>
        public Step AddContact(string token, string? name = null) =>
            Take("trader_add_contact", () => new { state = State, token, name });

        /// <summary>Notes whether the player has compared check codes with the contact whose id is <paramref name="id"/>.</summary>
        public Step VerifyContact(string id, bool verified = true) =>
            Take("trader_add_contact", () => new { state = State, token = id, verified });

        /// <summary>Makes an order for the contact whose id is <paramref name="to"/>.</summary>
        /// <returns>A step that removes all that is offered. Its Expect is the price.</returns>
        /// <exception cref="GxtException">"unknown contact", "not enough items" or "invalid trade".</exception>
        public Step Offer(string to, TradeOrder order) =>
            Take("trader_offer", () => new { order, have = Holdings(), state = State, to });

        /// <summary>Takes the requests whose ids <paramref name="accept"/> holds. An empty list declines.</summary>
        /// <returns>A step whose Send is the answer.</returns>
        /// <exception cref="GxtException">"already settled", "unknown contact" or "not enough items".</exception>
        public Step Answer(string token, IEnumerable<string> accept, string? note = null) =>
            TakeAnswer(token, accept?.ToList(), note, false);

        /// <summary>For a person's Accept button on a bid: takes these requests only if all of them are fair now.</summary>
        /// <exception cref="GxtException">"invalid trade", with the reason, if one is not.</exception>
        public Step AnswerOnlyFair(string token, IEnumerable<string> accept, string? note = null) =>
            TakeAnswer(token, accept?.ToList(), note, true);

        /// <summary>For a shop: takes what is fair now and what the player holds, and declines the rest.</summary>
        /// <exception cref="GxtException">"already settled".</exception>
        public Step AnswerFair(string token, string? note = null) => TakeAnswer(token, "fair", note, false);

        Step TakeAnswer(string token, object? accept, string? note, bool only_fair) =>
            Take("trader_answer", () => new { have = Holdings(), state = State, token, accept, note, only_fair, now = Clock.Or(null) });

        /// <summary>Declines the order in <paramref name="token"/>, and offers its sender another trade, in one step.</summary>
        /// <returns>A step like that of <see cref="Offer"/>, whose Send begins with the decline.</returns>
        /// <exception cref="GxtException">"already settled", "not enough items" or "invalid trade".</exception>
        public Step Counter(string token, TradeOrder order, string? note = null) =>
            Take("trader_counter", () => new { order, have = Holdings(), state = State, token, note });

        /// <summary>Ends one of the player's orders with the buyer's answer.</summary>
        /// <returns>A step that adds the payment and all that was not taken. After a reclaim, it removes what was sold.</returns>
        /// <exception cref="GxtException">"already settled", "wrong sender", "invalid parent" or "invalid trade".</exception>
        public Step Settle(string token) => save.InTurn(() => save.Apply(Settlement(token)));

        Step Settlement(string token)
        {
            try
            {
                return Call<Step>("trader_settle", new { state = State, token });
            }
            catch (GxtException error) when (error.Code == ErrorCodes.InvalidRequest)
            {
                // Only an acceptance that comes after a reclaim needs to know what the player holds.
                return Call<Step>("trader_settle", new { have = Holdings(), state = State, token });
            }
        }

        /// <summary>Posts a public listing. Nothing leaves the inventory until a bid is accepted.</summary>
        /// <returns>A step whose Id is the listing's, and whose Send is to be posted.</returns>
        /// <exception cref="GxtException">"not enough items", "invalid trade", or "too large" if 20 are open.</exception>
        public Step Post(Listing listing) =>
            Take("trader_post", () => new { listing, have = Holdings(), state = State, now = Clock.Or(null) });

        /// <summary>Closes a listing, so that no later bid on it is fair.</summary>
        /// <exception cref="GxtException">"invalid request" if no listing has this id.</exception>
        public Step Unlist(string id) => Take("trader_unlist", () => new { state = State, id });

        /// <summary>Bids on the listing in <paramref name="token"/>, and adds the lister as a contact.</summary>
        /// <param name="now">Unix seconds, if not this machine's time.</param>
        /// <returns>A step like that of <see cref="Offer"/>.</returns>
        /// <exception cref="GxtException">"invalid trade" past Until or above Stock, "not enough items", or "invalid request" if an entry needs pay.</exception>
        public Step Bid(string token, IEnumerable<BidEntry> lots, string? note = null, long? now = null) =>
            Take("trader_bid", () => new { lots = lots?.ToList(), have = Holdings(), state = State, token, note, now = Clock.Or(now) });

        /// <summary>Asks the buyer to decline an open order. Nothing moves until their answer is settled.</summary>
        /// <returns>A step whose Send is the request, and the order again.</returns>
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
        public Step Message<T>(string to, T payload, string? parent = null) =>
            Take("trader_message", () => new { payload, state = State, to, parent });

        /// <summary>Changes the player's name for a contact.</summary>
        /// <exception cref="GxtException">"unknown contact".</exception>
        public Step RenameContact(string id, string name) =>
            Take("trader_rename_contact", () => new { state = State, id, name });

        /// <summary>Removes a contact. An open order to them can still be settled.</summary>
        /// <exception cref="GxtException">"unknown contact".</exception>
        public Step RemoveContact(string id) => Take("trader_remove_contact", () => new { state = State, id });

        /// <summary>Changes the player's card or the chat's limit. The step's Send is the card.</summary>
        /// <exception cref="GxtException">"invalid request" for an empty name, or a limit below 40.</exception>
        public Step Update(string? name = null, JToken? data = null, int? chatLimit = null) =>
            Take("trader_update", () => new { data, state = State, name, chat_limit = chatLimit });

        /// <summary>Takes in another state of the same key. It moves no items, so it is not for a game's saves.</summary>
        /// <returns>A step whose Conflicts are the trades that the two states finished differently.</returns>
        /// <exception cref="GxtException">"wrong sender" if the other state has another key.</exception>
        public Step Merge(string other) => Take("trader_merge", () => new { state = State, other });

        internal object? Holdings() => save.Holdings();

        /// <summary>Runs one request of a trade window, and applies its step.</summary>
        internal WindowOutcome WindowCall(string name, string body, long? reclaim_wait) => save.InTurn(() =>
        {
            var request = new { have = Holdings(), state = State, now = Clock.Or(null), reclaim_wait, name, body };
            var outcome = Call<WindowOutcome>("window_call", request);
            if (outcome.Step != null) save.Apply(outcome.Step);
            return outcome;
        });

        Step Take(string name, Func<object> request) => save.InTurn(() => save.Apply(Call<Step>(name, request())));

        static T Call<T>(string name, object request) => Json.Read<T>(GxtSdk.Call(name, request));
    }
}
