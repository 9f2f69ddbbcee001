package qt_test

import (
	"fmt"
	"math"
	"testing"

	"example.com/nlpg/qt"
)

func ExampleQT() {
	q, alpha, beta := qt.QT(2, 1, 0.5)
	fmt.Printf("%g %.6f %.6f\n", q, alpha, beta)
	// Output: 2.5 12.182494 12.182494
}

func TestEquation10(t *testing.T) {
	for time := 0.0; time < 400; time += 0.7 {
		q, alpha, beta := qt.QT(time, 0.25, 3)
		want := math.Exp(min(time/4+3, 70))
		if q != time/4+3 || math.Abs(alpha/want-1) > 1e-15 || beta != alpha {
			t.Errorf("QT(%g) = %g, %g, %g, want alpha = beta = %g", time, q, alpha, beta, want)
		}
	}
}
