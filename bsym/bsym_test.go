package bsym_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/mat"

	"example.com/nlpg/bsym"
)

func ExampleBSYM() {
	a, b := []float64{2, 1, 1, 3}, []float64{4, 7}
	err := bsym.BSYM(2, 2, a, 0, b, make([]float64, 2), make([]float64, bsym.WorkLen(2)))
	fmt.Printf("%.6f %v\n", b, err)
	// Output: [1.000000 2.000000] <nil>
}

func junk(n int) []float64 { return slices.Repeat([]float64{math.NaN()}, n) }

func TestResidualAndSpectrum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := 1; n <= 30; n++ {
		na := n + n%4
		a, b, s := junk(na*n), make([]float64, n), mat.NewSymDense(n, nil)
		for j := range n {
			b[j] = random.NormFloat64()
			for i := range j + 1 {
				a[i+j*na] = random.NormFloat64()
				s.SetSym(i, j, a[i+j*na])
			}
		}
		d, lambda := slices.Clone(b), junk(n)
		if err := bsym.BSYM(n, na, a, 0, d, lambda, junk(bsym.WorkLen(n))); err != nil {
			t.Fatal(err)
		}
		var product mat.VecDense
		product.MulVec(s, mat.NewVecDense(n, d))
		if diff := cmp.Diff(b, product.RawVector().Data, cmpopts.EquateApprox(0, 1e-10)); diff != "" {
			t.Errorf("n = %d, A·d: %s", n, diff)
		}
		var oracle mat.EigenSym
		oracle.Factorize(s, false)
		slices.Sort(lambda)
		if diff := cmp.Diff(oracle.Values(nil), lambda, cmpopts.EquateApprox(0, 1e-13)); diff != "" {
			t.Errorf("n = %d, eigenvalues: %s", n, diff)
		}
		if na > n && !math.IsNaN(a[n]) {
			t.Errorf("n = %d: the padding was written", n)
		}
	}
}

func TestALRegularisesASingularMatrix(t *testing.T) {
	// The eigenvalues are 2 along (1,1), and 0, which becomes ±1/4, along (1,−1).
	b := []float64{3, 1}
	if err := bsym.BSYM(2, 2, []float64{1, 1, 1, 1}, 0.25, b, junk(2), junk(8)); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]float64{2, 8}, []float64{b[0] + b[1], math.Abs(b[0] - b[1])}, cmpopts.EquateApprox(1e-14, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestBadArguments(t *testing.T) {
	for want, err := range map[string]error{
		"N is 0":     bsym.BSYM(0, 2, junk(4), 0, junk(2), junk(2), junk(8)),
		"B has 1":    bsym.BSYM(2, 2, junk(4), 0, junk(1), junk(2), junk(8)),
		"work has 7": bsym.BSYM(2, 2, junk(4), 0, junk(2), junk(2), junk(7)),
		"AL is -1":   bsym.BSYM(2, 2, junk(4), -1, junk(2), junk(2), junk(8)),
		"not finite": bsym.BSYM(2, 2, junk(4), 0, junk(2), junk(2), junk(8)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
