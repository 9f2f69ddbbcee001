package reg_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/nlpg/reg"
)

func ExampleFloor() {
	lambda := []float64{-3, -0.01, 0, 0.01, 3}
	err := reg.Floor(lambda, 0.5)
	fmt.Println(lambda, err)
	// Output: [-3 -0.5 0.5 0.5 3] <nil>
}

func TestZeroALNeverLeavesZero(t *testing.T) {
	for _, lambda := range [][]float64{{0}, {0, 4}, {math.Copysign(0, -1), -4}} {
		if err := reg.Floor(lambda, 0); err != nil || !(0 < lambda[0] && lambda[0] < 1e-15) {
			t.Errorf("got %v, %v", lambda, err)
		}
	}
}

func TestSymmetric(t *testing.T) {
	// [1 2; 2 1] has the eigenvalues −1 and 3; the lower triangle is not read.
	a, lambda := []float64{1, 99, 99, 2, 1, 99}, make([]float64, 2)
	if err := reg.REG(2, 3, a, 1, 2, lambda, make([]float64, 8)); err != nil {
		t.Fatal(err)
	}
	slices.Sort(lambda)
	if diff := cmp.Diff([]float64{-2, 3}, lambda, cmpopts.EquateApprox(1e-15, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestGeneral(t *testing.T) {
	a := []float64{1, 2, 99, 3, 4, 99}
	if err := reg.REG(2, 3, a, -1, 0.5, nil, nil); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]float64{1.5, 2, 99, 3, 4.5, 99}, a); diff != "" {
		t.Error(diff)
	}
}

func TestBadArguments(t *testing.T) {
	a := make([]float64, 4)
	for name, err := range map[string]error{
		"NA ":     reg.REG(2, 1, a, -1, 0, nil, nil),
		"A ":      reg.REG(2, 3, a, -1, 0, nil, nil),
		"MT ":     reg.REG(2, 2, a, 11, 0, nil, nil),
		"lambda ": reg.REG(2, 2, a, 1, 0, nil, nil),
		"AL ":     reg.Floor(a, math.NaN()),
	} {
		if err == nil || !strings.HasPrefix(err.Error(), name) {
			t.Errorf("got %v, want an error about %s", err, name)
		}
	}
}
