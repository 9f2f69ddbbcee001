package adapt

import (
	"errors"
	"math"
	"testing"

	"example.com/nlpg/legacy"
)

func TestChangedDataIsSeenAtTheSamePoint(t *testing.T) {
	target := 1.0
	p, err := Minimize(Function{Grad: func(g, x []float64) { g[0], g[1] = x[0], x[1]-target }}, Constraints{})
	if err != nil {
		t.Fatal(err)
	}
	y := []float64{0, 0}
	for _, target = range []float64{1, 5} {
		r, err := legacy.Solve(p, y)
		if y = r.Y; err != nil || !r.Converged || math.Abs(y[1]-target) > 1e-9 {
			t.Errorf("target %g: got %v, %s, %v", target, y, r.Status, err)
		}
	}
}

func TestOneEvaluationServesAllComponents(t *testing.T) {
	calls := 0
	p, _ := Minimize(Function{Grad: func(g, x []float64) { calls++; copy(g, x) }}, Constraints{})
	y, v := []float64{1, 2, 3}, 0.0
	for i := range y {
		if p.EQMAT(i+1, 0, 3, y, &v, nil); v != y[i] {
			t.Errorf("component %d is %g", i+1, v)
		}
	}
	if calls != 1 {
		t.Errorf("Grad was called %d times", calls)
	}
}

func TestBadArguments(t *testing.T) {
	f := Function{Func: func([]float64) float64 { return 0 }}
	_, noFunc := Minimize(Function{}, Constraints{})
	_, noConstraint := Minimize(f, Constraints{Equality: []Function{{}}})
	_, noResiduals := LeastSquares(0, Vector{}, Constraints{})
	_, noSystem := System(Vector{})
	_, short := View(2, 2, 3, make([]float64, 4))
	for name, err := range map[string]error{"f": noFunc, "Constraints": noConstraint, "M": noResiduals, "Func": noSystem, "A": short} {
		if bad, ok := errors.AsType[*legacy.ArgError](err); !ok || bad.Name != name {
			t.Errorf("got %v, want an error about %s", err, name)
		}
	}
}
