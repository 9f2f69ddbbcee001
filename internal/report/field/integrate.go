package field

import (
	"container/heap"
	"math"
)

// Integrate returns the function that has the partial derivatives dx and dy.
// Each connected part of its domain has a constant of its own.
//
// The sums follow a minimum spanning tree of the edges, weighted by their
// error. They so go round a pole or a hole, and do not carry a streak from it
// across the picture, as sums along rows would.
func Integrate(dx, dy Field) Field {
	f := New(dx.Grid)
	var frontier edges
	for seed := range f.Z {
		if math.IsNaN(f.Z[seed]) && !math.IsNaN(dx.Z[seed]+dy.Z[seed]) {
			heap.Push(&frontier, edge{to: seed})
		}
		for len(frontier) > 0 {
			if e := heap.Pop(&frontier).(edge); math.IsNaN(f.Z[e.to]) {
				f.Z[e.to] = e.value
				frontier.extend(f, dx, e.to, 1, 0)
				frontier.extend(f, dy, e.to, 0, 1)
			}
		}
	}
	return f
}

// An edge offers a value to a node.
type edge struct {
	to           int
	value, doubt float64
}

// edges is a heap with the most certain edge on top.
type edges []edge

func (h edges) Len() int           { return len(h) }
func (h edges) Less(i, j int) bool { return h[i].doubt < h[j].doubt }
func (h edges) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *edges) Push(e any)        { *h = append(*h, e.(edge)) }
func (h *edges) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// extend adds the edges from a node to its two neighbours on one axis.
func (h *edges) extend(f, slope Field, from, right, up int) {
	col, row, cell := from%f.Cols, from/f.Cols, f.cell()
	length := float64(right)*cell.X + float64(up)*cell.Y
	for _, way := range [...]int{1, -1} {
		at := func(k int) float64 { return slope.at(col+k*way*right, row+k*way*up) }
		to := from + way*(right+up*f.Cols)
		if math.IsNaN(at(1)) || !math.IsNaN(f.Z[to]) {
			continue
		}
		mean, doubt := meanSlope(at(-2), at(-1), at(0), at(1), at(2), at(3))
		heap.Push(h, edge{to, f.Z[from] + float64(way)*length*mean, length * doubt})
	}
}

// meanSlope averages the slope between its values c and d by the cubic through
// four neighbouring values, or by the trapezoid rule if too few are defined.
func meanSlope(a, b, c, d, e, f float64) (mean, doubt float64) {
	trapezoid := (c + d) / 2
	for _, cubic := range [...]float64{(13*(c+d) - b - e) / 24, (9*c + 19*d - 5*e + f) / 24, (9*d + 19*c - 5*b + a) / 24} {
		if !math.IsNaN(cubic) {
			return cubic, math.Abs(cubic - trapezoid)
		}
	}
	return trapezoid, math.Abs(c - d)
}

// IsGradient reports whether the cross derivatives of dx and dy agree at most
// nodes, as they must if there is a function to recover.
func IsGradient(dx, dy Field) bool {
	cell, balance := dx.cell(), 0
	for i := range dx.Z {
		col, row := i%dx.Cols, i/dx.Cols
		byX := func(f Field) float64 { return (f.at(col+1, row) - f.at(col-1, row)) / cell.X }
		byY := func(f Field) float64 { return (f.at(col, row+1) - f.at(col, row-1)) / cell.Y }
		curl := math.Abs(byX(dy) - byY(dx))
		size := math.Abs(byX(dy)) + math.Abs(byY(dx)) + math.Sqrt(math.Abs(byX(dx)*byY(dy)))
		rounding := 1e-9 * (math.Abs(dy.Z[i])/cell.X + math.Abs(dx.Z[i])/cell.Y)
		switch {
		case curl > 0.05*size+rounding:
			balance--
		case !math.IsNaN(curl):
			balance++
		}
	}
	return balance >= 0
}
