package tourcmd

import "github.com/spf13/cobra"

func Commands() []*cobra.Command { return nil }
