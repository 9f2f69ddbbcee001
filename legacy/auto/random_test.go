package auto_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/floats"

	"example.com/nlpg/legacy/auto"
)

// degenerateProgram returns a strictly convex problem whose minimum is where every
// x[i]/unit[i] is 1, since the gradient there is a positive sum of the normals.
// All its constraints meet at that point; some bear no load, and some come twice.
func degenerateProgram(random *rand.Rand, unit point) formulas {
	n := len(unit)
	linear := func(a point) string {
		var terms []string
		for i, v := range a {
			terms = append(terms, fmt.Sprintf("(%v)*(x[%d]/%v-1)", v, i, unit[i]))
		}
		return "(" + strings.Join(terms, "+") + ")"
	}
	draw := func() point {
		a := make(point, n)
		for i := range a {
			a[i] = random.NormFloat64()
		}
		return a
	}
	gradient := make(point, n)
	var f, g []string
	for range 1 + random.IntN(2*n) {
		normal := draw()
		normal[0] = 0.1 + math.Abs(normal[0]) // so that there is an interior
		floats.AddScaled(gradient, float64(random.IntN(3)), normal)
		for range 1 + random.IntN(2) {
			g = append(g, fmt.Sprintf("%v*%s", math.Pow10(random.IntN(9)-4), linear(normal)))
		}
	}
	for range n + 2 {
		f = append(f, linear(draw())+"**2")
	}
	return formulas{F: strings.Join(append(f, linear(gradient)), "+"), G: strings.Join(g, ";")}
}

func TestDegenerateProgramsInAnyUnits(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 5))
		var unit, start point
		for range 2 + random.IntN(3) {
			u := math.Pow10(random.IntN(7) - 3)
			unit, start = append(unit, u), append(start, 3*u*random.NormFloat64())
		}
		r, err := auto.Solve(degenerateProgram(random, unit).Pose(t), start)
		if diff := cmp.Diff(unit, r.Y, cmpopts.EquateApprox(1e-6, 0)); err != nil || !r.Converged || diff != "" {
			t.Errorf("seed %d: %s, %v\n%s", seed, r.Reason, err, diff)
		}
	}
}
