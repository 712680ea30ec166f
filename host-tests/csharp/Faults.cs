// What a game sees when something around Gxt.dll goes wrong.
using System;
using System.IO;
using Gxt;

static class Faults
{
    static void Main(string[] words)
    {
        if (words[0] == "divide") ACaughtDivisionStaysCaught(words.Length - 1);
        else if (words[0] == "json") MissingJsonIsNamed();
        else if (words[0] == "lean") Refused(words[1], () => Trader.Create("seller", () => Trader.Unchecked, step => { }).List());
        else TheModNamesThePlace(words[1], words[2]);
    }

    static void ACaughtDivisionStaysCaught(int zero)
    {
        GxtSdk.MakeKey();
        try
        {
            throw new Exception("the quotient is " + 1 / zero);
        }
        catch (DivideByZeroException)
        {
            GxtSdk.MakeKey();
        }
    }

    static void MissingJsonIsNamed()
    {
        var key = GxtSdk.MakeKey();
        Refused("Newtonsoft.Json", () => GxtSdk.MakeIdCard(key, new Gxt.Advisory.IdCard { DisplayName = "seller" }));
        Refused("Newtonsoft.Json", () => GxtSdk.VerifyMessage<string>(key));
        Refused("Newtonsoft.Json", () => GxtSdk.DecryptMessage<string>(key, key));
        Refused("Newtonsoft.Json", () => Trader.Create("seller", () => Trader.Unchecked, step => { }));
    }

    static void TheModNamesThePlace(string folder, string library)
    {
        GxtSdk.LibraryPath = Path.Combine(folder, "ねこ.so");
        Refused("ねこ.so", () => GxtSdk.MakeKey());
        GxtSdk.LibraryPath = null;
        GxtSdk.LibraryFolder = Path.Combine(library, "below a file");
        Refused("libgxt cannot be loaded", () => GxtSdk.MakeKey());
        GxtSdk.LibraryFolder = folder;
        GxtSdk.MakeKey();
        GxtSdk.Shutdown();
        GxtSdk.MakeKey();
        if (Directory.GetFiles(folder, "gxt-*.so").Length != 1) throw new Exception("the named folder was not used");
    }

    static void Refused(string cause, Action attempt)
    {
        try
        {
            attempt();
        }
        catch (GxtException error) when (error.Code == "host error" && error.Message.Contains(cause))
        {
            return;
        }
        throw new Exception("expected a host error about " + cause);
    }
}
