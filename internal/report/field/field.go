// Package field holds a function of one or two variables as a grid of values.
// It recovers such a function from its gradient, and finds its contours.
package field

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// A Grid has evenly spaced nodes from Min to Max, numbered row by row. A
// function of one variable has one row.
type Grid struct {
	r2.Box
	Cols, Rows int
}

// Len returns the number of nodes.
func (g Grid) Len() int { return g.Cols * g.Rows }

// Node returns the place of a node.
func (g Grid) Node(i int) r2.Vec {
	cell := g.cell()
	return r2.Vec{X: g.Min.X + float64(i%g.Cols)*cell.X, Y: g.Min.Y + float64(i/g.Cols)*cell.Y}
}

func (g Grid) cell() r2.Vec {
	size := g.Size()
	return r2.Vec{X: size.X / float64(g.Cols-1), Y: size.Y / float64(max(g.Rows-1, 1))}
}

// A Field has a value at each node: NaN where the function is undefined.
type Field struct {
	Grid
	Z []float64
}

// New returns a field that is undefined everywhere.
func New(g Grid) Field {
	return Field{g, slices.Repeat([]float64{math.NaN()}, g.Len())}
}

// at is NaN off the grid.
func (f Field) at(col, row int) float64 {
	if col < 0 || col >= f.Cols || row < 0 || row >= f.Rows {
		return math.NaN()
	}
	return f.Z[row*f.Cols+col]
}

// Along interpolates the first row at x. It is NaN off the grid.
func (f Field) Along(x float64) float64 {
	if !(f.Min.X <= x && x <= f.Max.X) {
		return math.NaN()
	}
	place := (x - f.Min.X) / f.cell().X
	col := min(int(place), f.Cols-2)
	return f.Z[col] + (place-float64(col))*(f.Z[col+1]-f.Z[col])
}

// Sorted returns the defined values in ascending order.
func (f Field) Sorted() []float64 {
	values := slices.DeleteFunc(slices.Clone(f.Z), math.IsNaN)
	slices.Sort(values)
	return values
}

// Range returns the least and the greatest defined value, or +Inf and −Inf.
func (f Field) Range() (least, greatest float64) {
	least, greatest = math.Inf(1), math.Inf(-1)
	for _, z := range f.Z {
		if !math.IsNaN(z) {
			least, greatest = min(least, z), max(greatest, z)
		}
	}
	return least, greatest
}
