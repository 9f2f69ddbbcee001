// Package adapt poses problems for NLPG from ordinary Go functions and gonum's
// types, so that new code need not speak the INDEX/ICON convention of the paper
// (V. Ts. Banchev, JINR P11-81-15, Dubna, 1981; /n/ is its equation n).
//
// A derivative that is left nil is found by differences, with a step that is
// shortened until two estimates agree. That is slower, less accurate, and
// evaluates the function a little way from the path, even outside /1/: it must
// return NaN where it is not defined.
//
// The EQMAT of a returned problem keeps its last results, so it serves one
// solve at a time.
package adapt

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"example.com/nlpg/legacy"
)

// A Function is a scalar function of x, in the form of [optimize.Problem].
// Grad and Hess receive zeroed storage of the right size. None may change x.
type Function struct {
	Func func(x []float64) float64
	Grad func(grad, x []float64)
	Hess func(hess *mat.SymDense, x []float64)
}

// A Vector is a function with several values. Jacobian receives a zeroed matrix
// with a row for each value and a column for each variable.
type Vector struct {
	Func     func(values, x []float64)
	Jacobian func(jacobian *mat.Dense, x []float64)
}

// Constraints are the paper's three kinds. Each needs its Func.
type Constraints struct {
	Interior   []Function // g(x) > 0 from the start to the end, /1/
	Inequality []Function // g(x) ≥ 0 at the solution, /2/
	Equality   []Function // h(x) = 0 at the solution, /3/
}

// Minimize poses the minimisation of f, which needs Grad or Func.
func Minimize(f Function, c Constraints) (legacy.Problem, error) {
	if f.Func == nil && f.Grad == nil {
		return legacy.Problem{}, &legacy.ArgError{Name: "f", Reason: "has neither Func nor Grad"}
	}
	objective := &scalar{Function: f}
	return c.pose(0, func(index, icon int, y []float64, v *float64, dv []float64) {
		if icon >= 0 {
			*v = objective.gradient(y, index == 1)[index-1]
		}
		if icon != 0 {
			objective.hessianRow(dv, index-1, y)
		}
	})
}

// FromOptimize is [Minimize] for a problem of gonum's, which has no solver for
// constraints. p.Status is not called; end a solve with [legacy.WithContext].
func FromOptimize(p optimize.Problem, c Constraints) (legacy.Problem, error) {
	return Minimize(Function{Func: p.Func, Grad: p.Grad, Hess: p.Hess}, c)
}

// LeastSquares poses the minimisation of half the sum of squares of m
// residuals, /12/.
func LeastSquares(m int, residuals Vector, c Constraints) (legacy.Problem, error) {
	if m < 1 {
		return legacy.Problem{}, &legacy.ArgError{Name: "M", Reason: fmt.Sprintf("is %d, want 1 or more", m)}
	}
	return poseVector(m, residuals, c)
}

// System poses p(x) = 0, with as many equations as variables. Solve it by the
// Newton flow /14/, with legacy.WithMT(-1).
func System(p Vector) (legacy.Problem, error) {
	return poseVector(-1, p, Constraints{})
}

func poseVector(m int, f Vector, c Constraints) (legacy.Problem, error) {
	if f.Func == nil {
		return legacy.Problem{}, &legacy.ArgError{Name: "Func", Reason: "is nil"}
	}
	rows := &vector{Vector: f, m: m}
	return c.pose(m, func(index, icon int, y []float64, v *float64, dv []float64) {
		if icon >= 0 {
			*v = rows.value(index-1, y)
		}
		if icon != 0 {
			copy(dv, rows.row(index-1, y))
		}
	})
}

// pose puts the constraints after the objective's indices.
func (c Constraints) pose(m int, objective func(index, icon int, y []float64, v *float64, dv []float64)) (legacy.Problem, error) {
	var constraints []*scalar
	for k, f := range slices.Concat(c.Interior, c.Inequality, c.Equality) {
		if f.Func == nil {
			return legacy.Problem{}, &legacy.ArgError{Name: "Constraints", Reason: fmt.Sprintf("has no Func in its entry %d", k+1)}
		}
		constraints = append(constraints, &scalar{Function: f})
	}
	eqmat := func(index, icon, n int, y []float64, v *float64, dv []float64) {
		rows := n
		if m > 0 {
			rows = m
		}
		y = y[:n]
		switch k := index - rows - 1; {
		case k < 0:
			objective(index, icon, y, v, dv)
		case icon == 0:
			*v = constraints[k].Func(y)
		case icon < 0:
			copy(dv, constraints[k].gradient(y, true))
		default:
			constraints[k].hessianRow(dv, icon-1, y)
		}
	}
	return legacy.Problem{EQMAT: eqmat, M: m, MIN: len(c.Interior), MOUT: len(c.Inequality), MEQ: len(c.Equality)}, nil
}
