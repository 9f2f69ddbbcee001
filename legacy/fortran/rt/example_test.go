package rt_test

import (
	"fmt"
	"strings"

	"example.com/nlpg/legacy/fortran/rt"
)

// READ(5,10,END=20) N,(X(I),I=1,N), and a WRITE of what was read.
func ExampleUnits() {
	units := rt.Units{Input: strings.NewReader(" 2  1.5  225\n")}
	var n int
	var x [10]float64
	list := units.Read(5, "(I2,10F5.2)", &n)
	list.Items(x[:n])
	if list.End(rt.EndOfFile) != rt.EndOfFile {
		units.Write(6, "(2HX=,2F6.2)", x[:n]).End()
	}
	// Output: X=  1.50  2.25
}

// EQUIVALENCE (X(2),K(1)), for REAL*4 X(2).
func ExampleView() {
	x := []float32{0, 1}
	k := rt.View[int32](x, 4)
	k[0] += 1 << 23 // the lowest bit of the exponent
	fmt.Println(x)
	// Output: [0 2]
}
