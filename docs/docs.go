// Package docs gives the command nlpg the example decks of the manual.
//
// It sits above their folder because a Go package may not hold FORTRAN files.
package docs

import "embed"

// Examples has each deck as examples/NAME.f, and its parameters, if any, as
// examples/NAME.nml.
//
//go:embed examples/*.f examples/*.nml
var Examples embed.FS
