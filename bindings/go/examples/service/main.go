// A service that knows its callers. Usage: go run ./examples/service plugin.wasm gateway.gxk 127.0.0.1:8080
package main

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"os"
	"time"

	"gxt-extism/gxt"
)

func main() {
	if len(os.Args) != 4 {
		log.Fatal("usage: service plugin.wasm KEY_FILE ADDRESS")
	}
	ctx := context.Background()
	plugin := must(gxt.Load(ctx, must(os.ReadFile(os.Args[1])), gxt.Options{}))
	gate := gxt.Gate{Key: string(must(os.ReadFile(os.Args[2]))), Audience: "leaderboard", Anyone: true}

	hello := http.HandlerFunc(func(writer http.ResponseWriter, request *http.Request) {
		fmt.Fprintln(writer, "hello", gxt.Caller(request))
	})
	routes := http.NewServeMux()
	routes.Handle("/", must(plugin.Guard(ctx, gxt.GuardOptions{Gate: gate}, hello)))
	routes.HandleFunc("/health", func(http.ResponseWriter, *http.Request) {})

	server := http.Server{Addr: os.Args[3], Handler: routes, ReadTimeout: 10 * time.Second}
	log.Fatal(server.ListenAndServe())
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
