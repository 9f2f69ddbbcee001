package gerun_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/nlpg/gerun"
)

// A stiff equation that follows cos t, with time constant 1e-6.
func ExampleGERUN() {
	system := gerun.System{
		N: 1, Kind: gerun.Diagonal,
		FUN:  func(t float64, y, f []float64) error { f[0] = 1e6 * (math.Cos(t) - y[0]); return nil },
		AMAT: func(_ float64, _, a []float64, _ int) error { a[0] = -1e6; return nil },
	}
	control := gerun.Standard()
	control.XEND, control.GAM = 1, 0
	y := []float64{0}
	result, err := gerun.GERUN(context.Background(), system, y, 0.01, 1, make([]float64, 1), control, nil)
	fmt.Printf("%v %.4f %v\n", result.Stop, y, err)
	// Output: reached-xend [0.5403] <nil>
}

// An ode has its Jacobian by rows.
type ode struct {
	f        func(t float64, y []float64) []float64
	jacobian func(y []float64) []float64
}

// system gives GERUN the Jacobian, or its diagonal, or a symmetric matrix that
// keeps the smaller of each pair of elements.
func (o ode) system(n int, kind gerun.Kind) gerun.System {
	return gerun.System{
		N: n, Kind: kind,
		FUN: func(t float64, y, f []float64) error { copy(f, o.f(t, y)); return nil },
		AMAT: func(_ float64, y, a []float64, na int) error {
			rows := o.jacobian(y)
			for k, v := range rows {
				switch i, j := k/n, k%n; {
				case kind == gerun.General:
					a[i+j*na] = v
				case kind == gerun.Symmetric && i <= j:
					a[i+j*na] = math.Copysign(min(math.Abs(v), math.Abs(rows[j*n+i])), v)
				case kind == gerun.Diagonal && i == j:
					a[i] = v
				}
			}
			return nil
		},
	}
}

func integrate(t *testing.T, o ode, kind gerun.Kind, start []float64, h float64, c gerun.Control) ([]float64, gerun.Result) {
	t.Helper()
	y, n := slices.Clone(start), len(start)
	r, err := gerun.GERUN(t.Context(), o.system(n, kind), y, h, n+1, slices.Repeat([]float64{math.NaN()}, (n+1)*n), c, nil)
	if err != nil {
		t.Fatal(err)
	}
	return y, r
}

func until(end, rel float64) gerun.Control {
	c := gerun.Standard()
	c.XEND, c.REL, c.GAM, c.MaxSteps = end, rel, 0, 1_000_000
	return c
}

var kinds = map[string]gerun.Kind{"general": gerun.General, "symmetric": gerun.Symmetric, "diagonal": gerun.Diagonal}

func TestOrderOfConvergence(t *testing.T) {
	// The solution is (cos t, sin t).
	o := ode{
		func(t float64, y []float64) []float64 {
			s, c := math.Sincos(t)
			return []float64{-y[1] - 3*(y[0]*y[0]*y[0]-c*c*c), y[0] - 2*(y[0]*y[1]-c*s)}
		},
		func(y []float64) []float64 { return []float64{-9 * y[0] * y[0], -1, 1 - 2*y[1], -2 * y[0]} },
	}
	for name, kind := range kinds {
		var errs []float64
		for _, h := range []float64{1.0 / 64, 1.0 / 128, 1.0 / 256} {
			c := until(1, 1e6)
			c.HMAX = h
			y, r := integrate(t, o, kind, []float64{1, 0}, h, c)
			if r.Steps != int(1/h) {
				t.Fatalf("%s: %d steps of %g", name, r.Steps, h)
			}
			errs = append(errs, floats.Distance(y, []float64{math.Cos(1), math.Sin(1)}, 2))
		}
		for i := range 2 {
			if order := math.Log2(errs[i] / errs[i+1]); !(1.9 < order && order < 2.1) {
				t.Errorf("%s: order %.3f from the errors %g", name, order, errs)
			}
		}
	}
}

func TestLinearSystemsAreExact(t *testing.T) {
	for name, rows := range map[string][]float64{
		"general":   {-1, 300, 0, -2, -1000, 5, 0, 0.1, 0.3},
		"symmetric": {-1, 3, 0, 3, -1000, 5, 0, 5, 0.3},
		"diagonal":  {-1, 0, 0, 0, -1000, 0, 0, 0, 0},
	} {
		a, start := mat.NewDense(3, 3, rows), []float64{1, 2, 3}
		times := func(m mat.Matrix, y []float64) []float64 {
			var product mat.VecDense
			product.MulVec(m, mat.NewVecDense(3, y))
			return product.RawVector().Data
		}
		var exp mat.Dense
		exp.Exp(a)
		o := ode{func(_ float64, y []float64) []float64 { return times(a, y) }, func([]float64) []float64 { return rows }}
		y, r := integrate(t, o, kinds[name], start, 1, until(1, 0.1))
		if diff := cmp.Diff(times(&exp, start), y, cmpopts.EquateApprox(0, 1e-10)); diff != "" || r.Steps != 1 {
			t.Errorf("%s, %d steps: %s", name, r.Steps, diff)
		}
	}
}

var robertson = ode{
	func(_ float64, y []float64) []float64 {
		slow, fast := -0.04*y[0]+1e4*y[1]*y[2], 3e7*y[1]*y[1]
		return []float64{slow, -slow - fast, fast}
	},
	func(y []float64) []float64 {
		return []float64{-0.04, 1e4 * y[2], 1e4 * y[1], 0.04, -1e4*y[2] - 6e7*y[1], -1e4 * y[1], 0, 6e7 * y[1], 0}
	},
}

// The values at t = 1e11 are the reference solution of the problem ROBER in the
// Test Set for IVP Solvers; those at t = 40 are the ones commonly published.
func TestRobertson(t *testing.T) {
	at40 := []float64{0.7158270687, 0.9185534764e-5, 0.2841637457}
	for _, c := range []struct {
		kind                string
		end, rel, tolerance float64
		want                []float64
	}{
		{"general", 40, 1e-5, 1e-6, at40},
		{"general", 1e11, 1e-4, 1e-4, []float64{0.2083340149701255e-7, 0.8333360770334713e-13, 0.9999999791665050}},
		{"diagonal", 40, 1e-3, 1e-2, at40},
		{"symmetric", 40, 1e-3, 1e-2, at40},
	} {
		y, r := integrate(t, robertson, kinds[c.kind], []float64{1, 0, 0}, 1e-6, until(c.end, c.rel))
		t.Logf("%s to %g: %d steps, %v", c.kind, c.end, r.Steps, y)
		if diff := cmp.Diff(c.want, y, cmpopts.EquateApprox(c.tolerance, 0)); diff != "" || r.Stop != gerun.ReachedXEND {
			t.Errorf("%s to t = %g: %v: %s", c.kind, c.end, r.Stop, diff)
		}
		// An explicit method would need some 1e5 steps to t = 40.
		if c.kind == "general" && r.Steps > 10000 {
			t.Errorf("%d steps to t = %g", r.Steps, c.end)
		}
	}
}

func vanDerPol(epsilon float64) ode {
	return ode{
		func(_ float64, y []float64) []float64 { return []float64{y[1], ((1-y[0]*y[0])*y[1] - y[0]) / epsilon} },
		func(y []float64) []float64 {
			return []float64{0, 1, (-2*y[0]*y[1] - 1) / epsilon, (1 - y[0]*y[0]) / epsilon}
		},
	}
}

// The reference solution of the problem VDPOL in the Test Set for IVP Solvers.
func TestStiffVanDerPol(t *testing.T) {
	y, r := integrate(t, vanDerPol(1e-6), gerun.General, []float64{2, 0}, 1e-8, until(2, 1e-4))
	if diff := cmp.Diff([]float64{1.706167732170483, -0.8928097010247975}, y, cmpopts.EquateApprox(1e-4, 0)); diff != "" {
		t.Errorf("%v: %s", r.Stop, diff)
	}
}

// The published amplitude and period of the limit cycle for ε = 1.
func TestVanDerPolCycle(t *testing.T) {
	start, period := []float64{2.00861986087484, 0}, 6.66328685932313
	for name, kind := range kinds {
		y, r := integrate(t, vanDerPol(1), kind, start, 1e-4, until(period, 2e-4))
		if diff := cmp.Diff(start, y, cmpopts.EquateApprox(0, 1e-3)); diff != "" {
			t.Errorf("%s, %d steps: %s", name, r.Steps, diff)
		}
	}
}
