// Package tourcmd holds the commands solve and verify.
package tourcmd

import "github.com/spf13/cobra"

// Commands returns solve and verify.
func Commands() []*cobra.Command { return []*cobra.Command{newSolve(), newVerify()} }
