// Package plain is the loop of luareq's plain adapter protocol.
package plain

import (
	"bufio"
	"fmt"
	"log"
	"os"
)

// Serve gives run each script that standard input names, and reports how it ended.
func Serve(run func(script string) error) {
	scripts := bufio.NewScanner(os.Stdin)
	for scripts.Scan() {
		if err := run(scripts.Text()); err != nil {
			fmt.Println(err)
			fmt.Println("luareq: failed")
		} else {
			fmt.Println("luareq: done")
		}
	}
	if err := scripts.Err(); err != nil {
		log.Fatal(err)
	}
}
