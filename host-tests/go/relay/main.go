// Lets the test harness call the plugin through this host. harness/relay.js describes the lines.
package main

import (
	"bufio"
	"context"
	"encoding/hex"
	"fmt"
	"log"
	"os"
	"strings"

	"gxt-extism/gxt"
)

func main() {
	wasm, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	plugin, err := gxt.Load(context.Background(), wasm, gxt.Options{})
	if err != nil {
		log.Fatal(err)
	}
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 4<<20)
	for lines.Scan() {
		name, digits, _ := strings.Cut(lines.Text(), " x")
		input, err := hex.DecodeString(digits)
		if err != nil {
			log.Fatal(err)
		}
		if output, err := plugin.CallRaw(context.Background(), name, input); err != nil {
			fmt.Printf("error %s\n", err)
		} else {
			fmt.Printf("ok %s\n", output)
		}
	}
}
