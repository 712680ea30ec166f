using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using Gxt.Advisory;

namespace Gxt
{
    /// <summary>A game's hooks, and what it takes for a step to count as applied.</summary>
    sealed class Save
    {
        const string MustFinish = "invalid request: apply must finish before it returns, so it cannot be async";

        /// <summary>Traders that read their save take turns with each other, since two of them may share one.</summary>
        public static readonly object SharedTurn = new object();

        /// <summary>By turn: an apply that went on after it had returned. No step may start while it could still move items.</summary>
        static readonly ConditionalWeakTable<object, Task> Unfinished = new ConditionalWeakTable<object, Task>();

        readonly Func<IEnumerable<Item>> have;
        readonly Func<Step, object?> apply;
        readonly Func<string?>? stored;
        readonly object turn;
        string? lastState;
        string? unfinishedState;
        bool stepping;

        public Save(string? state, Func<IEnumerable<Item>> have, Func<Step, object?> apply, Func<string?>? stored)
        {
            JsonLibrary.Require();
            this.have = have ?? throw new ArgumentNullException(nameof(have));
            this.apply = apply ?? throw new ArgumentNullException(nameof(apply));
            this.stored = stored;
            lastState = state;
            turn = stored == null ? new object() : SharedTurn;
        }

        /// <summary>An async lambda compiles as an Action, and nothing would show when it has finished or failed.</summary>
        public static Func<Step, object?> WithResult(Action<Step> apply)
        {
            if (apply == null) throw new ArgumentNullException(nameof(apply));
            if (apply.GetInvocationList().Any(each => each.Method.IsDefined(typeof(AsyncStateMachineAttribute), false)))
                throw new GxtException(MustFinish);
            return step =>
            {
                apply(step);
                return null;
            };
        }

        public string State => (stored == null ? lastState : stored()) ??
            throw new GxtException("invalid state: the save holds no state");

        /// <summary>Gone through here, so that an exception of the game's own is not taken for a fault of JSON.</summary>
        public object? Holdings()
        {
            var items = have();
            return ReferenceEquals(items, Trader.Unchecked) ? "unchecked" : (object?)items?.ToList();
        }

        public T InTurn<T>(Func<T> task)
        {
            lock (turn)
            {
                if (stepping) throw new GxtException("invalid request: a hook cannot take another step");
                CatchUp();
                stepping = true;
                try
                {
                    return task();
                }
                finally
                {
                    stepping = false;
                }
            }
        }

        void CatchUp()
        {
            if (!Unfinished.TryGetValue(turn, out var task)) return;
            if (!task.IsCompleted) throw new GxtException("invalid request: the step before is not over");
            Unfinished.Remove(turn);
            if (task.Status == TaskStatus.RanToCompletion && !Refuses(task)) lastState = unfinishedState;
        }

        public Step Apply(Step step)
        {
            var state = step.state;
            var result = apply(step);
            if (AsTask(result) is Task task)
            {
                if (!task.IsCompleted)
                {
                    Unfinished.Add(turn, task);
                    unfinishedState = state;
                    throw new GxtException(MustFinish);
                }
                task.GetAwaiter().GetResult();
                result = task;
            }
            if (Refuses(result)) throw new GxtException("invalid request: the game refused the step");
            if (stored != null && !IsSame(stored(), state))
                throw new GxtException("invalid state: apply did not store the step's state where stored reads it, so nothing may be sent");
            lastState = state;
            return step;
        }

        /// <summary>netstandard2.0 has no ValueTask, which is known by its method AsTask.</summary>
        static Task? AsTask(object? result) =>
            result as Task ?? result?.GetType().GetMethod("AsTask", Type.EmptyTypes)?.Invoke(result, null) as Task;

        static bool Refuses(object? result) => result is false || result is Task<bool> { Result: false };

        /// <summary>A game may store the state in another spelling, such as with a line end. A merge with itself spells it anew.</summary>
        static bool IsSame(string? found, string state) => found == state ||
            found != null && Json.Read<Step>(GxtSdk.Call("trader_merge", new { state = found, other = found })).state == state;
    }
}
