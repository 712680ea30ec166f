// A trade in Go. Usage: go run ./examples/trade plugin.wasm
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"

	"gxt-extism/gxt"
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
	plugin := must(gxt.Load(ctx, must(os.ReadFile(os.Args[1])), gxt.Options{}))
	defer plugin.Close(ctx)

	sellerKey, buyerKey := must(plugin.MakeKey(ctx)), must(plugin.MakeKey(ctx))
	sellerCard := must(plugin.MakeIDCard(ctx, sellerKey, "seller"))
	buyerCard := must(plugin.MakeIDCard(ctx, buyerKey, "buyer"))

	call := func(export string, fields gxt.Fields, result any) {
		if err := plugin.Call(ctx, export, fields, result); err != nil {
			log.Fatal(err)
		}
	}
	var order string
	var answer, settlement outcome
	call("make_trade_order", gxt.Fields{"key": sellerKey, "id_card": buyerCard, "order": json.RawMessage(draft)}, &order)
	call("answer_trade", gxt.Fields{"key": buyerKey, "id_card": sellerCard, "order": order, "accept": []string{"a"}}, &answer)
	call("settle_trade", gxt.Fields{"key": sellerKey, "id_card": buyerCard, "order": order, "response": answer.Message}, &settlement)

	fmt.Println("buyer receives", answer.Receive[0].Amount, answer.Receive[0].Id)
	fmt.Println("seller receives", settlement.Receive[0].Amount, settlement.Receive[0].Id)
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
