"""A trade in Python. Usage: python example.py PATH/plugin.wasm"""

import json
import sys

import extism


def load(path: str) -> extism.Plugin:
    return extism.Plugin({"wasm": [{"path": path}]}, wasi=True)


def call(plugin: extism.Plugin, name: str, **request: object) -> str:
    """Returns a token or JSON text, or raises extism.Error."""
    return bytes(plugin.call(name, json.dumps(request))).decode()


def trade(plugin: extism.Plugin) -> None:
    seller_key, buyer_key = call(plugin, "make_key"), call(plugin, "make_key")
    seller = {"key": seller_key, "id_card": call(plugin, "make_id_card", key=buyer_key, meta="buyer")}
    buyer = {"key": buyer_key, "id_card": call(plugin, "make_id_card", key=seller_key, meta="seller")}

    sword = {"Id": "sword", "Amount": 1, "Attributes": []}
    gold = {"Id": "gold", "Amount": 100, "Attributes": []}
    draft = {"AllOrNothing": False, "Requests": [{"Id": "a", "Offered": [sword], "Wanted": [gold]}]}
    order = call(plugin, "make_trade_order", **seller, order=draft)
    answer = json.loads(call(plugin, "answer_trade", **buyer, order=order, accept=["a"]))
    settlement = json.loads(call(plugin, "settle_trade", **seller, order=order, response=answer["message"]))

    for player, outcome in (("buyer", answer), ("seller", settlement)):
        for item in outcome["receive"]:
            print(player, "receives", item["Amount"], item["Id"])


if __name__ == "__main__":
    trade(load(sys.argv[1]))
