//go:build long

package engine_test

import (
	"bytes"
	"flag"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/nlpg/internal/fortran/engine"
)

var update = flag.Bool("update", false, "record gfortran's printouts in testdata/language")

func TestLanguageUnderGfortran(t *testing.T) {
	for _, path := range glob(t, "testdata/language/*.f") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			program := gfortran(t, "-fno-automatic", path)
			program.Stdin = bytes.NewReader(beside(path, ".in"))
			got := must(program.Output())
			if *update {
				if err := os.WriteFile(strings.TrimSuffix(path, ".f")+".out", got, 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(string(beside(path, ".out")), string(got)); diff != "" {
				t.Errorf("(-recorded +live):\n%s", diff)
			}
		})
	}
}

// TestDecksAgainstGfortran makes every call of every deck, at a point with no
// round numbers. The bits must agree unless the deck uses gfortran's library.
func TestDecksAgainstGfortran(t *testing.T) {
	usesLibrary := regexp.MustCompile(`D(EXP|LOG|SIN|COS|ATAN|ERF)\(|\*\*\(?-?\d*\.|\*\*[(A-Z]`)
	driver := gfortran(t, "-c", "testdata/tabulate.f").Path
	for _, p := range problems(t) {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			for i := range p.y {
				p.y[i] = p.y[i]*1.0123 + 1e-5/float64(i+3)
			}
			program := gfortran(t, driver, p.path)
			program.Stdin = strings.NewReader(p.timerInput())
			var want, got []float64
			for word := range strings.FieldsSeq(string(must(program.Output()))) {
				want = append(want, must(strconv.ParseFloat(word, 64)))
			}
			eqmat, v, dv := p.eqmat(t, engine.Config{}), 0.0, make([]float64, len(p.y))
			for _, c := range p.calls {
				eqmat(c.index, c.icon, len(p.y), p.y, &v, dv)
				got = append(append(got, v), dv...)
			}
			same := func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) }
			if usesLibrary.Match(continuation.ReplaceAll(must(os.ReadFile(p.path)), nil)) {
				same = func(x, y float64) bool { return math.Abs(x-y) <= 1e-12*(1+math.Abs(x)) }
			}
			if !slices.EqualFunc(want, got, same) {
				t.Errorf("(-gfortran +ours):\n%s", cmp.Diff(want, got))
			}
		})
	}
}

var continuation = regexp.MustCompile(`\n {5}\S *`)
