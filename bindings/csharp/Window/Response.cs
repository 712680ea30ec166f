using System.Text;

namespace Gxt
{
    /// <summary>An HTTP response of a trade window.</summary>
    sealed class Response
    {
        public static readonly Response NotFound = new Response(404, "text/plain", new byte[0]);

        public readonly int Status;
        public readonly string Type;
        public readonly byte[] Body;

        public Response(int status, string type, byte[] body)
        {
            Status = status;
            Type = type;
            Body = body;
        }

        public static Response Of(int status, string json) => new Response(status, "application/json", Encoding.UTF8.GetBytes(json));

        public static Response Error(int status, string error) => Of(status, Json.Write(new { error }));

        public byte[] Head() => Encoding.ASCII.GetBytes(
            $"HTTP/1.1 {Status} {(Status == 200 ? "OK" : "Refused")}\r\nContent-Type: {Type}\r\nContent-Length: {Body.Length}\r\n" +
            "Connection: close\r\nCache-Control: no-store\r\nContent-Security-Policy: frame-ancestors 'none'\r\n" +
            "Cross-Origin-Opener-Policy: same-origin\r\nCross-Origin-Resource-Policy: same-origin\r\n" +
            "Referrer-Policy: same-origin\r\nX-Content-Type-Options: nosniff\r\n\r\n");
    }
}
