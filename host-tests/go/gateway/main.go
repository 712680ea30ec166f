// The middleware of bindings/go before a reverse proxy, for the suite in host-tests/gateways.
// Usage: gateway plugin.wasm SETTINGS_AS_JSON
package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net"
	"net/http"
	"net/http/httputil"
	"net/url"
	"os"
	"strings"
	"time"

	"gxt-extism/gxt"
)

// valkey is a store at an address, with a new connection for each id.
type valkey string

func (address valkey) Add(ctx context.Context, id string, ttl time.Duration) (bool, error) {
	connection, err := new(net.Dialer).DialContext(ctx, "tcp", string(address))
	if err != nil {
		return false, err
	}
	defer connection.Close()
	deadline, _ := ctx.Deadline()
	_ = connection.SetDeadline(deadline)
	fmt.Fprintf(connection, "SET gxt:%s 1 NX EX %.0f\r\n", id, ttl.Seconds())
	reply, err := bufio.NewReader(connection).ReadString('\n')
	if refusal, isRefused := strings.CutPrefix(reply, "-"); isRefused {
		err = errors.New(refusal)
	}
	return reply == "+OK\r\n", err
}

func main() {
	var settings struct {
		Key                             string
		Callers, Origins                []string
		Port, Backend, Valkey, Capacity int
	}
	check(json.Unmarshal([]byte(os.Args[2]), &settings))
	at := func(port int) string { return fmt.Sprint("127.0.0.1:", port) }
	// Forty requests at once can keep a busy test machine from the store for longer than the default.
	options := gxt.GuardOptions{Origins: settings.Origins, StoreTimeout: 3 * time.Second}
	options.Gate = gxt.Gate{Key: settings.Key, Audience: "leaderboard", Callers: settings.Callers, Anyone: settings.Callers == nil}
	if settings.Valkey != 0 {
		options.Store = valkey(at(settings.Valkey))
	} else if settings.Capacity != 0 {
		options.Store = gxt.NewMemoryStore(settings.Capacity)
	}

	wasm, err := os.ReadFile(os.Args[1])
	check(err)
	plugin, err := gxt.Load(context.Background(), wasm, gxt.Options{})
	check(err)
	proxy := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: at(settings.Backend)})
	proxy.Transport = &http.Transport{DisableCompression: true}
	guarded, err := plugin.Guard(context.Background(), options, proxy)
	check(err)
	check(http.ListenAndServe(at(settings.Port), guarded))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
