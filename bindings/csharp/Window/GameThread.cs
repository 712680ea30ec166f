using System;
using System.Collections.Concurrent;
using System.Threading;

namespace Gxt
{
    /// <summary>Hands a window's requests to the game's thread. One that has timed out is never run later.</summary>
    sealed class GameThread
    {
        const int PatienceMs = 3000;

        readonly ConcurrentQueue<Job> waiting = new ConcurrentQueue<Job>();
        readonly Action<Action>? dispatch;
        volatile bool isClosed;

        public GameThread(Action<Action>? dispatch) => this.dispatch = dispatch;

        /// <summary>Only as many as wait now, so that a busy window cannot hold up a frame for long.</summary>
        public void Pump()
        {
            for (var count = waiting.Count; count > 0 && waiting.TryDequeue(out var job); count--)
                if (!isClosed) job.Run();
        }

        public void Close()
        {
            isClosed = true;
            while (waiting.TryDequeue(out var job)) job.GiveUp();
        }

        /// <summary>Waits for the game to run <paramref name="task"/>.</summary>
        public Response Run(Func<Response> task)
        {
            var job = new Job(task);
            // A game that is paused for long must not come back to a heap of dead requests.
            while (waiting.TryPeek(out var oldest) && oldest.IsTaken && waiting.TryDequeue(out oldest))
                if (!oldest.IsTaken) waiting.Enqueue(oldest);
            waiting.Enqueue(job);
            dispatch?.Invoke(Pump);
            if (!job.Done.Wait(PatienceMs)) job.GiveUp();
            job.Done.Wait();
            return job.Response;
        }

        sealed class Job
        {
            public readonly ManualResetEventSlim Done = new ManualResetEventSlim();
            public Response Response = Response.Error(503, "the game is paused or busy, so nothing was done");
            readonly Func<Response> task;
            int taken;

            public Job(Func<Response> task) => this.task = task;

            public bool IsTaken => Volatile.Read(ref taken) != 0;

            /// <summary>True for only one caller: the game that runs the job, or the server that gives it up.</summary>
            bool Take() => Interlocked.Exchange(ref taken, 1) == 0;

            public void GiveUp()
            {
                if (Take()) Done.Set();
            }

            public void Run()
            {
                if (!Take()) return;
                try
                {
                    Response = task();
                }
                catch (Exception error)
                {
                    // The game's own refusal, which the player reads.
                    Response = Response.Error(422, error.Message);
                }
                finally
                {
                    Done.Set();
                }
            }
        }
    }
}
