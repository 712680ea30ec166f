using System;
using System.Globalization;
using System.IO;
using System.Text.RegularExpressions;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Gxt
{
    /// <summary>Newtonsoft.Json set up to change nothing, whatever defaults the game has given it.</summary>
    static class Json
    {
        static readonly Regex LoneSurrogate =
            new Regex(@"[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]");

        static JsonSerializer Serializer() => JsonSerializer.Create(new JsonSerializerSettings
        {
            // Otherwise a string that looks like a date would come back rewritten.
            DateParseHandling = DateParseHandling.None,
            // Otherwise "$id" or "$type" in a stranger's payload would be taken as an instruction.
            MetadataPropertyHandling = MetadataPropertyHandling.Ignore,
            // The plugin bounds the depth.
            MaxDepth = null,
            Converters = { new UnsignedWriter() },
        });

        public static string Write(object value)
        {
            try
            {
                var text = new StringWriter(CultureInfo.InvariantCulture);
                Write(new ExactWriter(text), Serializer(), value);
                // As an escape it reaches the plugin, which refuses it only where it matters.
                return LoneSurrogate.Replace(text.ToString(), half => "\\u" + ((int)half.Value[0]).ToString("x4"));
            }
            catch (Exception error) when (!(error is OutOfMemoryException || error is GxtException))
            {
                throw JsonLibrary.Missing(error) ??
                    new GxtException($"json error: the value cannot be written as JSON ({error.GetType().Name})", error);
            }
        }

        static void Write(JsonWriter writer, JsonSerializer serializer, object value)
        {
            if (value == null || !OwnTypes.Include(value.GetType())) serializer.Serialize(writer, value);
            else OwnTypes.Write(writer, value, part => Write(writer, serializer, part));
        }

        /// <summary>The payload is read from the plugin's own text, so that a JRaw or a decimal gets every digit.</summary>
        public static Envelope<T> ReadEnvelope<T>(string json)
        {
            const string Before = "\"payload\":", After = ",\"parent\":";
            var start = json.IndexOf(Before, StringComparison.Ordinal);
            var end = json.LastIndexOf(After, StringComparison.Ordinal);
            var payload = json.Substring(start + Before.Length, end - start - Before.Length);
            var envelope = Read<Envelope<T>>(json.Remove(start, end + 1 - start));
            envelope.payload = typeof(T) == typeof(JRaw) ? (T)(object)new JRaw(payload) : Read<T>(payload);
            return envelope;
        }

        public static T Read<T>(string json)
        {
            try
            {
                var reader = new JsonTextReader(new StringReader(json)) { MaxDepth = null };
                if (!OwnTypes.CanRead(typeof(T))) return Serializer().Deserialize<T>(reader);
                reader.DateParseHandling = DateParseHandling.None;
                return (T)OwnTypes.Read(JToken.ReadFrom(reader), typeof(T));
            }
            catch (Exception error) when (!(error is OutOfMemoryException))
            {
                // Newtonsoft's own message quotes the value, which is a plaintext.
                throw JsonLibrary.Missing(error) ?? new GxtException("json error: the payload does not fit the type that was asked for");
            }
        }

        /// <summary>Refuses a number that JSON cannot hold, which Newtonsoft would turn into a string.</summary>
        sealed class ExactWriter : JsonTextWriter
        {
            public ExactWriter(TextWriter text) : base(text) { }

            public override void WriteValue(double value) => base.WriteValue(Finite(value, value));

            public override void WriteValue(float value) => base.WriteValue(Finite(value, value));

            public override void WriteValue(double? value) => base.WriteValue(Finite(value, value ?? 0));

            public override void WriteValue(float? value) => base.WriteValue(Finite(value, value ?? 0));

            T Finite<T>(T value, double number) => double.IsNaN(number) || double.IsInfinity(number)
                ? throw new GxtException("json error: JSON cannot hold NaN or infinity, at " + Path)
                : value;
        }

        /// <summary>Newtonsoft 6, which Debian ships, overflows on a JValue that holds an id above 2^63.</summary>
        sealed class UnsignedWriter : JsonConverter
        {
            public override bool CanRead => false;

            public override bool CanConvert(Type type) => type == typeof(ulong);

            public override void WriteJson(JsonWriter writer, object value, JsonSerializer serializer) =>
                writer.WriteValue((ulong)value);

            public override object ReadJson(JsonReader reader, Type type, object existing, JsonSerializer serializer) =>
                throw new NotSupportedException();
        }
    }
}
