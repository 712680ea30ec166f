using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using System.Threading;

namespace Gxt
{
    /// <summary>
    /// As much HTTP as a trade window needs, on 127.0.0.1 and behind a secret address. HttpListener would need an
    /// administrator's rights on Windows, and bounds nothing on Mono.
    /// </summary>
    sealed class LoopbackServer : IDisposable
    {
        const int MaxConnections = 32, MaxHead = 16 << 10, MaxBody = 1 << 20;
        /// <summary>For the whole of a request, and again for its response, however slowly either drips.</summary>
        const int PatienceMs = 10_000;

        readonly TcpListener listener = new TcpListener(IPAddress.Loopback, 0);
        readonly HashSet<Socket> connections = new HashSet<Socket>();
        readonly Func<string, string, string, Response> respond;
        readonly string host, secretPath;
        bool isClosed;

        public string Url => "http://" + host + secretPath;

        /// <param name="respond">Takes the method, the path below the secret address, and the body.</param>
        public LoopbackServer(Func<string, string, string, Response> respond)
        {
            this.respond = respond;
            var secret = new byte[24];
            using (var random = RandomNumberGenerator.Create()) random.GetBytes(secret);
            secretPath = "/" + BitConverter.ToString(secret).Replace("-", "").ToLowerInvariant() + "/";
            listener.Start();
            host = "127.0.0.1:" + ((IPEndPoint)listener.LocalEndpoint).Port.ToString(CultureInfo.InvariantCulture);
            InBackground(Accept);
        }

        public void Dispose()
        {
            lock (connections)
            {
                isClosed = true;
                listener.Stop();
                foreach (var socket in connections) socket.Close();
            }
        }

        static void InBackground(ThreadStart work) => new Thread(work) { IsBackground = true, Name = "GXT window" }.Start();

        void Accept()
        {
            while (!Volatile.Read(ref isClosed))
            {
                try
                {
                    var socket = listener.AcceptSocket();
                    lock (connections)
                    {
                        if (isClosed || connections.Count == MaxConnections) socket.Close();
                        else if (connections.Add(socket)) InBackground(() => Serve(socket));
                    }
                }
                catch (Exception error) when (error is SocketException || error is InvalidOperationException)
                {
                    // The listener was stopped, or a client left before it was accepted.
                }
            }
        }

        void Serve(Socket socket)
        {
            try
            {
                using var deadline = new Timer(_ => socket.Close(), null, PatienceMs, Timeout.Infinite);
                using var network = new NetworkStream(socket);
                var response = ResponseTo(new BufferedStream(network), () => deadline.Change(Timeout.Infinite, Timeout.Infinite));
                deadline.Change(PatienceMs, Timeout.Infinite);
                foreach (var part in new[] { response.Head(), response.Body }) network.Write(part, 0, part.Length);
                // Closing with input unread would reset the connection, and lose the response.
                socket.Shutdown(SocketShutdown.Send);
                network.CopyTo(Stream.Null);
            }
            catch (Exception)
            {
                // The client is gone or too slow. An exception that left this thread would end the game.
            }
            finally
            {
                socket.Close();
                lock (connections) connections.Remove(socket);
            }
        }

        Response ResponseTo(Stream input, Action onRead)
        {
            var lines = ReadHead(input)?.Split(new[] { "\r\n" }, StringSplitOptions.RemoveEmptyEntries);
            if (lines == null) return Response.Error(431, "too large: the request's headers");
            var start = lines.FirstOrDefault()?.Split(' ') ?? new string[0];
            var headers = lines.Skip(1).Select(line => line.Split(new[] { ':' }, 2))
                .ToLookup(parts => parts[0], parts => parts.Last().Trim(), StringComparer.OrdinalIgnoreCase);
            // With Host in the check, a name that another site points at loopback gets nothing.
            var isOurs = start.Length == 3 && KnowsSecret(start[1]) && headers["Host"].SequenceEqual(new[] { host }) &&
                headers["Origin"].All(origin => origin == "http://" + host);
            if (!isOurs) return Response.NotFound;

            var lengths = headers["Content-Length"].DefaultIfEmpty("0").ToList();
            if (headers.Contains("Transfer-Encoding") || lengths.Count > 1 ||
                !long.TryParse(lengths[0], NumberStyles.None, CultureInfo.InvariantCulture, out var length))
                return Response.Error(411, "invalid request: a body needs one Content-Length");
            if (length > MaxBody) return Response.Error(413, "too large: the request is over 1 MiB");
            var body = new BinaryReader(input).ReadBytes((int)length);
            if (body.Length < length) throw new EndOfStreamException();
            onRead();
            return respond(start[0], start[1].Substring(secretPath.Length), Encoding.UTF8.GetString(body));
        }

        /// <summary>Null if it is too long.</summary>
        static string? ReadHead(Stream input)
        {
            var head = new StringBuilder();
            for (var last = 0; last != 0x0d0a0d0a;)
            {
                var next = input.ReadByte();
                if (next < 0) throw new EndOfStreamException();
                if (head.Append((char)next).Length > MaxHead) return null;
                last = last << 8 | next;
            }
            return head.ToString();
        }

        /// <summary>It takes as long wherever the first wrong character is.</summary>
        bool KnowsSecret(string path) => path.Length >= secretPath.Length &&
            secretPath.Select((character, at) => character ^ path[at]).Aggregate((a, b) => a | b) == 0;
    }
}
