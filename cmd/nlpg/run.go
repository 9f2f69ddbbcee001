package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/nlpg/internal/fortran/engine"
	"example.com/nlpg/internal/job"
)

func runCommand() *cobra.Command {
	var run job.Run
	cmd := &cobra.Command{
		Use:   "run PROGRAM.f...",
		Short: "Run a whole FORTRAN IV job, with NLPG linked in",
		Long: `Run a FORTRAN IV main program and its routines. It may CALL NLPG, or any of
NLPG's own routines; one that the job brings itself is used instead of ours.

Unit 5 is standard input and unit 6 standard output. Any other is a scratch
unit, unless --unit gives it a file: a program can reach no other files.

Exit status: 0 the program ended, 1 it met an error, 2 it could not be loaded.`,
		Example: `  nlpg run main.f eqmat.f < cards.txt
  nlpg run --arith s360 job.f > job.out
  nlpg run --unit 8=table.dat --unit 7=punch.txt job.f`,
		RunE: func(cmd *cobra.Command, files []string) error {
			run.Files = files
			run.Stdin, run.Stdout, run.Stderr = cmd.InOrStdin(), cmd.OutOrStdout(), cmd.ErrOrStderr()
			err := run.Do(cmd.Context())
			if _, ran := errors.AsType[*engine.Error](err); ran {
				fmt.Fprintln(run.Stderr, "nlpg:", err)
				return errFailed
			}
			return err
		},
	}
	deckFlags(cmd, &run.Deck)
	arithFlag(cmd, &run.Arith)
	budgetFlag(cmd, &run.Budget, "the job, and each call of EQMAT by NLPG,")
	cmd.Flags().StringArrayVar(&run.Units, "unit", nil, "connect a unit to a file, as `NUMBER=FILE`; - is standard input and output; may be repeated")
	return cmd
}
