package datacmd

import (
	"cmp"
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/nocross-solver/nocross/internal/batch/parts"
	"github.com/nocross-solver/nocross/internal/batch/queue"
	"github.com/nocross-solver/nocross/label"
	"github.com/nocross-solver/nocross/solve"
)

// serverFlags reach a NATS server. Flags and variables are named as in NATS's own command.
// Passwords and tokens have no flag, since any user of a machine can read its command lines.
type serverFlags struct{ address queue.Address }

func (f *serverFlags) register(cmd *cobra.Command, usage string) {
	flags, a := cmd.Flags(), &f.address
	flags.StringVar(&a.URL, "server", "", usage)
	flags.StringVar(&a.Creds, "creds", "", "NATS credentials `file` (or $NATS_CREDS)")
	flags.StringVar(&a.NKey, "nkey", "", "NATS NKey seed `file` (or $NATS_NKEY)")
	flags.StringVar(&a.Cert, "tlscert", "", "TLS client certificate `file` (or $NATS_CERT)")
	flags.StringVar(&a.Key, "tlskey", "", "TLS client key `file` (or $NATS_KEY)")
	flags.StringVar(&a.CA, "tlsca", "", "TLS certificate authority `file` (or $NATS_CA)")
}

func (f *serverFlags) connect(ctx context.Context, log func(string)) (*queue.Client, error) {
	a := f.address
	for variable, value := range map[string]*string{
		"NATS_USER": &a.User, "NATS_PASSWORD": &a.Password, "NATS_TOKEN": &a.Token,
		"NATS_CREDS": &a.Creds, "NATS_NKEY": &a.NKey, "NATS_CERT": &a.Cert, "NATS_KEY": &a.Key, "NATS_CA": &a.CA,
	} {
		*value = cmp.Or(*value, os.Getenv(variable))
	}
	build, err := buildID(ctx)
	if err != nil {
		return nil, err
	}
	return queue.Connect(ctx, queue.Config{Address: a, Build: build, Log: log})
}

// buildID is equal for programs that can stand in for each other. The version alone would miss
// uncommitted changes, and processors that round differently; the fingerprints catch those.
func buildID(ctx context.Context) (string, error) {
	fingerprints := ""
	for _, options := range []label.Options{
		{Preset: solve.PresetPaper},
		{Bound: solve.BoundHeldKarp, Rule: solve.RuleTwoOpt},
		{Bound: solve.BoundCuts},
	} {
		labeller, err := label.New(options)
		if err != nil {
			return "", err
		}
		settings, err := labeller.Settings(ctx)
		if err != nil {
			return "", err
		}
		fingerprints += settings.Solver
	}
	version := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		version = info.Main.Version
	}
	return fmt.Sprintf("%s/%08x", cmp.Or(version, "(devel)"), parts.KeyOf(fingerprints).Uint64()>>32), nil
}

// executableID tells apart any two binaries, since one that solves alike may still be faster.
func executableID() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	sum := crc32.NewIEEE()
	_, err = io.Copy(sum, f)
	return fmt.Sprintf("%08x", sum.Sum32()), err
}
