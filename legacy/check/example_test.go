package check_test

import (
	"context"
	"fmt"
	"log"

	"example.com/nlpg/legacy"
	"example.com/nlpg/legacy/check"
)

// The gradient and Hessian of f = x1⁴ + x1·x2 + x2², with one slip.
func ExampleRun() {
	eqmat := func(index, icon, n int, y []float64, v *float64, dv []float64) {
		switch index {
		case 1:
			*v = 4*y[0]*y[0]*y[0] + y[1]
			dv[0] = 12 * y[0] // should be 12·x1²
		case 2:
			*v = y[0] + 2*y[1]
			dv[0], dv[1] = 1, 2
		}
	}
	report, err := check.Run(context.Background(), legacy.Problem{EQMAT: eqmat}, []float64{2, 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.OK())
	fmt.Println(report)
	// Output:
	// false
	// INDEX = 1, ICON = -1: DV(1) (d2f/dx1 dx1) is 24, but finite differences of V give 48
}
