using System;
using System.Collections.Generic;

namespace Gxt
{
    /// <summary>An HTTP request, as far as its token covers it.</summary>
    public sealed class HttpRequest
    {
        /// <summary>The name that the service has configured, such as "shop".</summary>
        public string Audience { get; set; }

        public string Method { get; set; }

        /// <summary>The path and the query, exactly as they are sent.</summary>
        public string Target { get; set; }

        /// <summary>The body as text, or null.</summary>
        public string? Body { get; set; }

        /// <summary>The body as any bytes, in place of <see cref="Body"/>. A sealed request cannot have these.</summary>
        public byte[]? BodyBytes { get; set; }

        /// <summary>Unix seconds. If null, it is this machine's time.</summary>
        public long? Now { get; set; }

        internal string Base64 => BodyBytes == null ? null : Convert.ToBase64String(BodyBytes);
    }

    /// <summary>Requests through a gateway that knows its callers by their keys.</summary>
    public static class GxtHttp
    {
        /// <summary>As <c>callers</c>, lets every key through.</summary>
        public static readonly IEnumerable<string> Anyone = new List<string>().AsReadOnly();

        /// <summary>Makes the token for one request to the owner of <paramref name="id_card"/>.</summary>
        /// <returns>The value of the header x-gxt-token, or the whole body if <paramref name="seal"/> is true.</returns>
        /// <exception cref="GxtException">"too large" if a header would pass 8 kB, or a sealed body about 32 kB.</exception>
        public static string MakeRequest(string key, string id_card, HttpRequest http, bool seal = false) =>
            GxtSdk.Call("make_request", new
            {
                key, id_card, audience = http?.Audience, method = http?.Method, target = http?.Target, body = http?.Body,
                body_base64 = http?.Base64, now = Clock.Or(http?.Now), @sealed = seal,
            });

        /// <summary>Checks a request at the gateway. <paramref name="maxAge"/> is 300 seconds unless given.</summary>
        /// <exception cref="GxtException">"wrong sender", "expired" or "wrong request", or a damaged token's fault.</exception>
        public static CheckedRequest CheckRequest(string key, IEnumerable<string> callers, HttpRequest http, string token,
            int? maxAge = null) =>
            Json.Read<CheckedRequest>(GxtSdk.Call("check_request", new
            {
                key, callers = ReferenceEquals(callers, Anyone) ? "anyone" : (object)callers, audience = http?.Audience,
                method = http?.Method, target = http?.Target, body = http?.Body, body_base64 = http?.Base64,
                now = Clock.Or(http?.Now), token, max_age = maxAge,
            }));

        /// <summary>Seals the response to a sealed request, whose <c>caller</c> and <c>id</c> are given.</summary>
        /// <returns>The response's body.</returns>
        /// <exception cref="GxtException">"too large" if the text is over about 32 kB.</exception>
        public static string SealResponse(string key, string caller, string id, int status, string body) =>
            GxtSdk.Call("seal_response", new { key, caller, id, status, body });

        /// <summary>Opens a sealed response. <paramref name="id"/> is that of the request's token, from VerifyMessage.</summary>
        /// <exception cref="GxtException">"wrong sender", or "wrong request" if it answers another request.</exception>
        public static OpenedResponse OpenResponse(string key, string id_card, string id, string token) =>
            Json.Read<OpenedResponse>(GxtSdk.Call("open_response", new { key, id_card, id, token }));
    }

    static class Clock
    {
        public static long Or(long? now) => now ?? DateTimeOffset.UtcNow.ToUnixTimeSeconds();
    }
}
