// A trade in C# on the bare plugin. A real host writes and reads the JSON with its own library.
using System;
using System.Text.RegularExpressions;

static class Example
{
    const string Draft = @"{""AllOrNothing"": false, ""Requests"": [{""Id"": ""a"",
        ""Offered"": [{""Id"": ""sword"", ""Amount"": 1, ""Attributes"": []}],
        ""Wanted"": [{""Id"": ""gold"", ""Amount"": 100, ""Attributes"": []}]}]}";

    static void Main(string[] words)
    {
        var plugin = new Plugin(words[0]);
        string sellerKey = plugin.Call("make_key", ""), buyerKey = plugin.Call("make_key", "");
        var sellerCard = plugin.Call("make_id_card", $@"{{""key"": ""{sellerKey}"", ""meta"": ""seller""}}");
        var buyerCard = plugin.Call("make_id_card", $@"{{""key"": ""{buyerKey}"", ""meta"": ""buyer""}}");
        var asSeller = $@"""key"": ""{sellerKey}"", ""id_card"": ""{buyerCard}""";
        var asBuyer = $@"""key"": ""{buyerKey}"", ""id_card"": ""{sellerCard}""";

        var order = plugin.Call("make_trade_order", $@"{{{asSeller}, ""order"": {Draft}}}");
        var answer = plugin.Call("answer_trade", $@"{{{asBuyer}, ""order"": ""{order}"", ""accept"": [""a""]}}");
        var response = Regex.Match(answer, @"gxm:\w+").Value;
        Report("buyer", answer);
        Report("seller", plugin.Call("settle_trade", $@"{{{asSeller}, ""order"": ""{order}"", ""response"": ""{response}""}}"));
    }

    static void Report(string player, string outcome)
    {
        var item = Regex.Match(outcome, @"""receive"":\[\{""Id"":""(\w+)"".*?""Amount"":(\d+)").Groups;
        Console.WriteLine($"{player} receives {item[2]} {item[1]}");
    }
}
