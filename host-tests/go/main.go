// A trade in Go. Usage: go run . PATH/plugin.wasm
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"

	"gxt-host/gxt"
)

const draft = `{"AllOrNothing": false, "Requests": [{"Id": "a",
  "Offered": [{"Id": "sword", "Amount": 1, "Attributes": []}],
  "Wanted": [{"Id": "gold", "Amount": 100, "Attributes": []}]}]}`

type outcome struct {
	Message string
	Receive []struct {
		Id     string
		Amount uint32
	}
}

func main() {
	ctx := context.Background()
	plugin := must(gxt.Load(ctx, os.Args[1]))
	defer plugin.Close(ctx)
	call := func(name string, request gxt.Request) string { return must(gxt.Call(plugin, name, request)) }

	sellerKey, buyerKey := call("make_key", nil), call("make_key", nil)
	sellerCard := call("make_id_card", gxt.Request{"key": sellerKey, "meta": "seller"})
	buyerCard := call("make_id_card", gxt.Request{"key": buyerKey, "meta": "buyer"})

	order := call("make_trade_order", gxt.Request{"key": sellerKey, "id_card": buyerCard, "order": json.RawMessage(draft)})
	answer := parse(call("answer_trade", gxt.Request{"key": buyerKey, "id_card": sellerCard, "order": order, "accept": []string{"a"}}))
	settlement := parse(call("settle_trade", gxt.Request{"key": sellerKey, "id_card": buyerCard, "order": order, "response": answer.Message}))

	fmt.Println("buyer receives", answer.Receive[0].Amount, answer.Receive[0].Id)
	fmt.Println("seller receives", settlement.Receive[0].Amount, settlement.Receive[0].Id)
}

func parse(text string) outcome {
	var result outcome
	err := json.Unmarshal([]byte(text), &result)
	return must(result, err)
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
