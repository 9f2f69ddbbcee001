package adapt

import (
	"fmt"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"

	"example.com/nlpg/legacy"
)

// View shows the leading rows×cols block of a flat column-major array, whose
// leading dimension is na, as a gonum matrix. It shares the array's storage.
func View(rows, cols, na int, a []float64) (mat.Mutable, error) {
	if rows < 1 || cols < 1 || na < rows || len(a) < rows || (len(a)-rows)/na < cols-1 {
		return nil, &legacy.ArgError{Name: "A", Reason: fmt.Sprintf(
			"has %d elements, which do not hold %d rows and %d columns with NA = %d", len(a), rows, cols, na)}
	}
	// gonum is row-major, so it sees the transpose.
	var transpose mat.Dense
	transpose.SetRawMatrix(blas64.General{Rows: cols, Cols: rows, Stride: na, Data: a[:(cols-1)*na+rows]})
	return view{mat.Transpose{Matrix: &transpose}, &transpose}, nil
}

type view struct {
	mat.Transpose
	storage *mat.Dense
}

func (v view) Set(i, j int, x float64) { v.storage.Set(j, i, x) }
