// Command receiptgen turns WooCommerce and WCPOS orders into receipts.
package main

import (
	"os"
	_ "time/tzdata" // so that a shop's zone is known on any machine

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/cli"
)

func main() { os.Exit(cli.Main()) }
