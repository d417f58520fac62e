// Command nocross proves optimal travelling-salesperson tours, and learns which geometric
// constraints are worth posting. Run "nocross help" for its commands.
package main

import (
	"os"

	"github.com/nocross-solver/nocross/internal/cli"
)

func main() { os.Exit(cli.Main()) }
