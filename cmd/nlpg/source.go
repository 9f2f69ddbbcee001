package main

import (
	"io"

	"github.com/spf13/cobra"

	"example.com/nlpg/golden"
)

func sourceCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "source",
		Short: "Print our FORTRAN IV reconstruction of NLPG",
		Long: `Print NLPG, GERUN, BSYM, AMNLP, FUNLP, QT and REG in FORTRAN IV, as one file.

The text is a reconstruction from the paper, not the program of 1981. It repeats
the Go routines operation for operation. Compile it with your EQMAT and a main
program that says
      CALL NLPG(N,Y,H,NA,A,A2,M,MT,MIN,MOUT,MEQ,MTOT,QA,QB,AL)`,
		Example: "  nlpg source > nlpg.f\n  gfortran -std=legacy -O2 -ffp-contract=off main.f eqmat.f nlpg.f",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := io.WriteString(cmd.OutOrStdout(), golden.Source())
			return err
		},
	}
}
