// Lets the test harness call the plugin from C#. harness/relay.js describes the lines.
using System;
using System.IO;
using System.Runtime.Remoting.Metadata.W3cXsd2001;

static class Relay
{
    static void Main(string[] arguments)
    {
        var plugin = new Plugin(arguments[0]);
        var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        for (string line; (line = Console.ReadLine()) != null;)
        {
            var words = line.Split(' ');
            try
            {
                output.WriteLine("ok " + plugin.Call(words[0], SoapHexBinary.Parse(words[1].Substring(1)).Value));
            }
            catch (InvalidOperationException error)
            {
                output.WriteLine("error " + error.Message);
            }
        }
    }
}
