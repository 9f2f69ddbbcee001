package job

import (
	"strings"

	"example.com/nlpg/golden"
	"example.com/nlpg/internal/text"
)

// referenceLibrary returns the FORTRAN reference, for a Link.
func referenceLibrary() []*text.File {
	return []*text.File{{Name: "nlpg source", Lines: strings.Split(golden.Source(), "\n")}}
}
