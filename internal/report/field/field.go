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

// At interpolates between the nodes. It is NaN off the grid.
func (f Field) At(p r2.Vec) float64 {
	cell := f.cell()
	x, y := (p.X-f.Min.X)/cell.X, 0.0
	if f.Rows > 1 {
		y = (p.Y - f.Min.Y) / cell.Y
	}
	if !(0 <= x && x <= float64(f.Cols-1) && 0 <= y && y <= float64(f.Rows-1)) {
		return math.NaN()
	}
	col, row := min(int(x), f.Cols-2), int(y)
	along := func(row int) float64 { return f.at(col, row) + (x-float64(col))*(f.at(col+1, row)-f.at(col, row)) }
	return along(row) + (y-float64(row))*(along(min(row+1, f.Rows-1))-along(row))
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
