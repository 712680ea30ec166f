// Tiny Quest: a game with nothing but a bag and a save file. Start it with a player's name, such as seller or buyer.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Threading;
using Newtonsoft.Json;

sealed class Save
{
    public Dictionary<string, uint> Bag;

    /// <summary>The trader's state. It holds the player's private key.</summary>
    public string Gxt;
}

sealed class Game
{
    public const uint MostOfOneItem = 9999;

    public static readonly Dictionary<string, string> Names = new Dictionary<string, string>
    {
        ["gold"] = "Gold Coin",
        ["gem"] = "Blue Gem",
        ["potion"] = "Healing Potion",
        ["sword"] = "Iron Sword",
    };

    public readonly string Player;
    public Save Save { get; private set; }

    string SaveFile => Player + ".save.json";

    Game(string player)
    {
        Player = player;
        Save = File.Exists(SaveFile) ? JsonConvert.DeserializeObject<Save>(File.ReadAllText(SaveFile))
            : new Save { Bag = new Dictionary<string, uint> { ["gold"] = 250, ["potion"] = 12, ["sword"] = 2 } };
    }

    /// <summary>Replaces the save in one piece, so that a crash leaves the old one or the new one.</summary>
    public void Write(Save next)
    {
        using (var file = File.Create(SaveFile + ".new"))
        {
            var bytes = Encoding.UTF8.GetBytes(JsonConvert.SerializeObject(next));
            file.Write(bytes, 0, bytes.Length);
            file.Flush(true);
        }
        if (File.Exists(SaveFile)) File.Replace(SaveFile + ".new", SaveFile, null);
        else File.Move(SaveFile + ".new", SaveFile);
        Save = next;
    }

    public byte[] IconOf(string id)
    {
        var file = Path.Combine(AppContext.BaseDirectory, "icons", id + ".png");
        return Names.ContainsKey(id) && File.Exists(file) ? File.ReadAllBytes(file) : null;
    }

    static int Main(string[] words)
    {
        var player = words.FirstOrDefault(word => !word.StartsWith("--")) ?? "player";
        FileStream onlyOne;
        try
        {
            // Two games on one save would overwrite each other's trades.
            onlyOne = new FileStream(player + ".lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            if (Type.GetType("Mono.Runtime") != null) onlyOne.Lock(0, 1);
        }
        catch (IOException)
        {
            Console.Error.WriteLine($"{player}'s game is running already, or this folder cannot be written.");
            return 1;
        }

        var isOver = false;
        Console.CancelKeyPress += (sender, press) => isOver = press.Cancel = true;
        using (onlyOne)
        using (var window = TradingMod.Open(new Game(player), !words.Contains("--no-open")))
        {
            Console.WriteLine($"{player}: {window.Url}");
            for (; !isOver; Thread.Sleep(16)) window.Pump();
        }
        return 0;
    }
}
