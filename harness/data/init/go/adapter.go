// A luareq adapter: it runs each Lua script that standard input names.
package main

import (
	"bufio"
	"fmt"
	"os"
)

// BEGIN YOUR LUA
// run runs the file in a new state that has the standard libraries and prints to standard output.
// With gopher-lua, all of this place is:
//
//	import lua "github.com/yuin/gopher-lua"
//
//	func run(script string) error {
//		state := lua.NewState()
//		defer state.Close()
//		return state.DoFile(script)
//	}
func run(script string) error {
	return fmt.Errorf("fill in the marked place in adapter.go to run %s", script)
}

// END YOUR LUA

func main() {
	scripts := bufio.NewScanner(os.Stdin)
	for scripts.Scan() {
		if err := run(scripts.Text()); err != nil {
			fmt.Println(err)
			fmt.Println("luareq: failed")
		} else {
			fmt.Println("luareq: done")
		}
	}
}
