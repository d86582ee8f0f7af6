// A luareq adapter for gopher-lua.
package main

import (
	lua "github.com/yuin/gopher-lua"

	"luareq/adapters/plain"
)

func main() {
	plain.Serve(func(script string) error {
		state := lua.NewState()
		defer state.Close()
		return state.DoFile(script)
	})
}
