// Package tourcmd holds the commands solve, verify and pipe.
package tourcmd

import "github.com/spf13/cobra"

// Commands returns solve, verify and pipe.
func Commands() []*cobra.Command { return []*cobra.Command{newSolve(), newVerify(), newPipe()} }
