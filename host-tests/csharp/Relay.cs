// Lets the test harness call the C# binding. harness/relay.js describes the lines.
using System;
using System.IO;
using System.Linq;
using System.Text;
using Gxt;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;

static class Relay
{
    static void Main()
    {
        var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        for (string line; (line = Console.ReadLine()) != null;)
        {
            var words = line.Split(' ');
            try
            {
                output.WriteLine("ok " + Call(words[0], words.Skip(1).Select(Decode).ToArray()));
            }
            catch (GxtException error)
            {
                output.WriteLine("error " + error.Message);
            }
        }
    }

    static string Decode(string word) =>
        word == "-" ? null : Encoding.UTF8.GetString(
            Enumerable.Range(0, word.Length / 2).Select(at => Convert.ToByte(word.Substring(1 + 2 * at, 2), 16)).ToArray());

    static string Call(string name, string[] at)
    {
        switch (name)
        {
            case "make_key": return GxtSdk.MakeKey();
            case "make_id_card": return GxtSdk.MakeIdCard(at[0], new JRaw(at[1]));
            case "verify_message": return Write(GxtSdk.VerifyMessage<JRaw>(at[0]));
            case "encrypt_message": return GxtSdk.EncryptMessage(at[0], at[1], new JRaw(at[2]), at[3]);
            default:
                return Write(at[2] == null
                    ? GxtSdk.DecryptMessage<JRaw>(at[0], at[1])
                    : GxtSdk.DecryptMessage<JRaw>(at[0], at[1], at[2]));
        }
    }

    static string Write(Envelope<JRaw> envelope) => JsonConvert.SerializeObject(envelope, new StringEnumConverter());
}
