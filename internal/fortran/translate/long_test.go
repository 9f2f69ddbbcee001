//go:build long

package translate

import (
	"flag"
	"fmt"
	"runtime"
	"slices"
	"testing"

	"golang.org/x/sys/cpu"

	"example.com/nlpg/internal/fortran/engine"
	"example.com/nlpg/internal/fortran/randprog"
	"example.com/nlpg/internal/testenv"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the seed of the first random program")
	programs  = flag.Uint64("programs", 60, "how many random programs of each kind")
)

// examine compares with the engine here and where Go fuses operations, and has
// Go's tools look at every translation.
func examine(t *testing.T, trials []trial) {
	w := newWorkspace(t, trials)
	if w.compare(nil); t.Failed() {
		return
	}
	w.expect("", nil, "vet", "./decks/...")
	w.expect("", nil, "tool", "staticcheck", "./decks/...")
	if testing.Short() {
		return
	}
	if runtime.GOARCH == "amd64" && cpu.X86.HasFMA && cpu.X86.HasAVX2 {
		w.compare([]string{"GOAMD64=v3"})
	}
	if runtime.GOOS == "linux" && runtime.GOARCH != "arm64" {
		w.compare([]string{"GOARCH=arm64"}, "-exec", testenv.Tool(t, "qemu-aarch64-static"))
	}
}

func TestProblemDecks(t *testing.T) {
	trials := trialsIn(t, "testdata/problems/*/*.f", 0)
	if i := slices.IndexFunc(trials, func(tr trial) bool { return tr.start == nil }); i >= 0 {
		t.Fatalf("%s has no parameters", trials[i].name)
	}
	examine(t, trials)
}

func TestJobsInEveryDialect(t *testing.T) {
	examine(t, slices.Concat(
		trialsIn(t, "internal/fortran/translate/testdata/decks/*.f", dialects...),
		trialsIn(t, "internal/fortran/engine/testdata/language/*.f", dialects...),
		slices.DeleteFunc(trialsIn(t, "golden/ibm/runs/*.f", 0), func(tr trial) bool {
			_, err := engine.New(tr.load(t), engine.Config{})
			return err != nil // its constants need System/360's range
		}),
	))
}

func TestRandomPrograms(t *testing.T) {
	var trials []trial
	for seed := *firstSeed; seed < *firstSeed+*programs; seed++ {
		p := randprog.Generate(seed)
		trials = append(trials, trial{name: fmt.Sprint("seed ", seed), source: p.Source(), input: p.Input})
	}
	examine(t, trials)
}

func TestSpaghetti(t *testing.T) {
	var trials []trial
	for seed := *firstSeed; seed < *firstSeed+*programs; seed++ {
		trials = append(trials, trial{name: fmt.Sprint("seed ", seed), source: spaghettiProgram(seed), dialect: dialects[seed%3]})
	}
	examine(t, trials)
}
