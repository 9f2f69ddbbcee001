package sema_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/nlpg/internal/diag"
	"example.com/nlpg/internal/fortran/sema"
	"example.com/nlpg/internal/fortran/tree"
	"example.com/nlpg/internal/testenv"
	"example.com/nlpg/internal/text"
)

func source(name, content string) *text.File {
	return &text.File{Name: name, Lines: strings.Split(content, "\n")}
}

func load(content string) (*tree.Program, diag.List) {
	return sema.Load([]*text.File{source("deck.f", content)}, nil, sema.Options{})
}

func mustLoad(t testing.TB, content string) *tree.Program {
	t.Helper()
	prog, diags := load(content)
	if prog == nil {
		t.Fatal(diags)
	}
	return prog
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func wantPlainFortranIV(t *testing.T, names []string) {
	for _, name := range names {
		prog, diags := load(readFile(t, name))
		if len(diags) > 0 {
			t.Errorf("%s:\n%v", name, diags)
		} else if prog.Dialect != tree.G || len(prog.Extensions) > 0 {
			t.Errorf("%s: dialect %v, extensions %v; want plain FORTRAN IV", name, prog.Dialect, prog.Extensions)
		}
	}
}

func TestProblemDecks(t *testing.T) { wantPlainFortranIV(t, testenv.Decks(t)) }

// IBM's G compiler has accepted each of these.
func TestIBMPrograms(t *testing.T) {
	names, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "ibm/runs"), "*.f"))
	wantPlainFortranIV(t, names)
}
