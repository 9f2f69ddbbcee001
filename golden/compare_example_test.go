package golden_test

import (
	"fmt"
	"math"

	"github.com/google/go-cmp/cmp"

	"example.com/nlpg/golden"
)

func ExampleCompare() {
	old := golden.Printout{Text: "1TEST RUN        PAGE 1\n0Y = 0.82287566D 00-0.91143783D 00\n"}
	new := golden.Printout{Text: "y = 0.82287566 -0.91143791\n"}

	fmt.Println(golden.Compare(old, new, golden.Rules{Digits: 7}).Agree)
	fmt.Print(golden.Compare(old, new, golden.Rules{}))
	// Output:
	// true
	// The printouts do not agree: 1 of 2 numbers different, judged to the digits printed.
	//
	// First and worst difference: -0.91143783D 00 against -0.91143791 (7.0 digits agree)
	// old:2:20
	//   | 0Y = 0.82287566D 00-0.91143783D 00
	//   |                    ^
	// new:1:16
	//   | y = 0.82287566 -0.91143791
	//   |                ^
	//
	// Headings and rules passed over (1):
	// old:1
	//   | 1TEST RUN        PAGE 1
}

// A test can check computed values against numbers copied from a printout.
func ExampleEquate() {
	y := []float64{(math.Sqrt(7) - 1) / 2, (math.Sqrt(7) + 1) / 4}
	asPrinted := golden.Equate(golden.Rules{})

	fmt.Println(cmp.Equal([]string{"0.8228757D 00", "0.9114378D 00"}, y, asPrinted))
	fmt.Println(cmp.Equal([]string{"0.8228757D 00", "0.9114379D 00"}, y, asPrinted))
	fmt.Println(cmp.Equal([]float64{0.82287566, 0.91143783}, y, golden.Equate(golden.Rules{Digits: 8})))
	// Output:
	// true
	// false
	// true
}
