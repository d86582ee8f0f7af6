// A luareq adapter for Shopify's go-lua.
package main

import (
	"github.com/Shopify/go-lua"

	"luareq/adapters/plain"
)

func main() {
	plain.Serve(func(script string) error {
		state := lua.NewState()
		lua.OpenLibraries(state)
		return lua.DoFile(state, script)
	})
}
