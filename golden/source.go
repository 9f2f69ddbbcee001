package golden

import (
	"embed"
	"strings"
)

//go:embed reference/*.f
var reference embed.FS

// referenceFiles is the order in which a reader should meet the routines.
var referenceFiles = []string{
	"nlpg", "funlp", "amnlp", "penalty", "qt", "reg",
	"gerun", "nlstep", "modal", "general", "bsym", "eigen", "kernel",
}

// Source returns the FORTRAN IV reference: NLPG and all that it calls, except
// the user's EQMAT. It is a reconstruction, not the program of 1981. In IEEE
// arithmetic it gives the bits of the Go routines at every step.
func Source() string {
	var source strings.Builder
	for _, name := range referenceFiles {
		cards, err := reference.ReadFile("reference/" + name + ".f")
		if err != nil {
			panic(err) // the files are compiled in
		}
		source.Write(cards)
	}
	return source.String()
}
