package main

import (
	"cmp"
	"os"

	"github.com/spf13/cobra"

	"example.com/nlpg/internal/job"
)

func translateCommand() *cobra.Command {
	var translate job.Translate
	cmd := &cobra.Command{
		Use:   "translate DECK.f... [PARAMS.nml]",
		Short: "Turn a deck into Go that computes the same bits",
		Long: `Write a deck's EQMAT, and its other routines, as a Go file that exports
NewEQMAT() legacy.EQMAT. Names and comments are kept. The Go gives the bits that
'nlpg solve' gets from the deck in IEEE arithmetic.

With --test, a second file, NAME_test.go, pins the Go to values recorded from
the deck at and near the starting point, which the parameters give. While that
test passes, you may rewrite the Go as you like.

Exit status: 0 written, 2 bad input or a card that cannot be translated; then no
file is written.`,
		Example: `  nlpg translate paper.f
  nlpg translate paper.f paper.nml -o paper/eqmat.go --package paper --test
  //go:generate nlpg translate testdata/paper.f -o eqmat.go`,
	}
	flags := cmd.Flags()
	flags.StringVarP(&translate.Output, "output", "o", "", "the Go `FILE` to write (default: standard output)")
	flags.StringVar(&translate.Package, "package", "", "its package's `NAME` (default: under go generate the present one, otherwise eqmat)")
	flags.BoolVar(&translate.Test, "test", false, "also write a test that pins the Go to the deck's values")
	flags.StringVar(&translate.Setup, "setup", "", "a `SUBROUTINE` without arguments that the test calls first, to fill COMMON")
	deckFlags(cmd, &translate.Deck)
	parameters := parameterFlags(cmd, &translate.Deck, problemParameters)

	cmd.RunE = func(cmd *cobra.Command, files []string) (err error) {
		translate.Files = files
		if translate.Params, err = parameters(); err != nil {
			return err
		}
		generating := os.Getenv("GOPACKAGE") // go generate sets it
		translate.Package, translate.Generated = cmp.Or(translate.Package, generating, "eqmat"), generating != ""
		if translate.Output == "-" {
			translate.Output = ""
		}
		translate.Stdout, translate.Stderr = cmd.OutOrStdout(), cmd.ErrOrStderr()
		return translate.Do(cmd.Context())
	}
	return cmd
}
