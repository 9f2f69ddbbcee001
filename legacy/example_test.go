package legacy_test

import (
	"fmt"
	"log"

	"example.com/nlpg/legacy"
)

// nearest poses the point of the unit disc that is nearest to (3,4):
// f = ((x−3)² + (y−4)²)/2 and g = 1 − x² − y².
func nearest(index, icon, n int, y []float64, v *float64, dv []float64) {
	target := [...]float64{3, 4}
	switch {
	case index <= n: // a component of the gradient, and its row of the Hessian
		*v = y[index-1] - target[index-1]
		dv[index-1] = 1
	case icon == 0:
		*v = 1 - y[0]*y[0] - y[1]*y[1]
	case icon < 0:
		dv[0], dv[1] = -2*y[0], -2*y[1]
	default: // row icon of the Hessian of g
		dv[icon-1] = -2
	}
}

func ExampleSolve() {
	result, err := legacy.Solve(legacy.Problem{EQMAT: nearest, MOUT: 1}, []float64{0, 0})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s at %.6f, multiplier %.6f, f fell by %.6f\n",
		result.Status, result.Y, result.Constraints[0].Multiplier, -result.Change)
	// Output: converged at [0.600000 0.800000], multiplier 2.000000, f fell by 4.500000
}

// The call of 1981, with a fixed penalty too weak to hold the constraint.
func ExampleNLPG() {
	const n, na = 2, 10
	y, a := []float64{0, 0}, make([]float64, na*n)
	h, mtot := 0.01, 0
	result, err := legacy.NLPG(n, y, &h, na, a, nil, 0, 0, 0, 1, 0, &mtot, 0, 0.5, 0, nearest)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v %s %.1f\n", result.Converged, result.Status, y)
	// Output: false infeasible [1.0 1.3]
}

func ExampleVerify() {
	problem := legacy.Problem{EQMAT: nearest, MOUT: 1}
	for _, y := range [][]float64{{0.6, 0.8}, {-0.6, -0.8}, {0, 0}} {
		verdict, err := legacy.Verify(problem, y)
		fmt.Println(y, verdict.Status, err)
	}
	// Output:
	// [0.6 0.8] converged <nil>
	// [-0.6 -0.8] wrong-sign <nil>
	// [0 0] not-stationary <nil>
}
