//go:build long

package engine_test

import (
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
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
