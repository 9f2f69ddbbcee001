package report

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/nlpg/internal/report/chart"
)

// visited returns points all along the paths, between the steps too.
func (a *atlas) visited() (points []r2.Vec) {
	for _, s := range a.runs {
		places := s.places()
		for i, p := range places {
			points = append(points, p, r2.Scale(0.5, r2.Add(p, places[max(i-1, 0)])))
		}
	}
	return points
}

// relative gives a point in shares of the map's sides.
func (a *atlas) relative(p r2.Vec) r2.Vec {
	size := a.f.Size()
	return r2.Vec{X: (p.X - a.f.Min.X) / size.X, Y: (p.Y - a.f.Min.Y) / size.Y}
}

// clearance is the distance from a relative point to the nearest of some others.
func (a *atlas) clearance(at r2.Vec, others []r2.Vec) float64 {
	nearest := math.Inf(1)
	for _, other := range others {
		nearest = min(nearest, r2.Norm2(r2.Sub(at, a.relative(other))))
	}
	return math.Sqrt(nearest)
}

// clearest returns the candidate that is farthest from the edges and from what is taken.
func (a *atlas) clearest(candidates, taken []r2.Vec) (best r2.Vec) {
	most := math.Inf(-1)
	for _, candidate := range candidates {
		at := a.relative(candidate)
		if room := min(3*min(at.X, at.Y, 1-at.X, 1-at.Y), a.clearance(at, taken)); room > most {
			best, most = candidate, room
		}
	}
	return best
}

// ends marks where the paths begin and end.
func (a *atlas) ends(f *figure) {
	var labelled []r2.Vec
	label := func(at r2.Vec, text string) {
		if a.clearance(a.relative(at), labelled) > 0.08 {
			labelled = append(labelled, at)
			f.Add(chart.Label{At: at, Text: text, Color: chart.Ink, Toward: a.openSide(at)})
		}
	}
	for _, s := range slices.Backward(a.runs) {
		f.Add(chart.Marks{Points: []r2.Vec{plane(s.Start)}, Color: s.Color, Shape: chart.Ring, Radius: 4},
			chart.Marks{Points: []r2.Vec{plane(s.Y)}, Color: s.Color, Radius: 4.5})
	}
	for _, s := range a.runs {
		label(plane(s.Y), "end")
		label(plane(s.Start), "start")
	}
}

// openSide returns the direction from a point that leads farthest from the paths.
func (a *atlas) openSide(from r2.Vec) (best r2.Vec) {
	visited, most := a.visited(), -1.0
	for _, way := range []r2.Vec{{Y: 1}, {Y: -1}, {X: 1}, {X: -1}} {
		if room := a.clearance(r2.Add(a.relative(from), r2.Scale(0.05, way)), visited); room > 1.05*most {
			best, most = way, room
		}
	}
	return best
}

// some returns enough of a curve's points to place a label by.
func some(curve []r2.Vec) (points []r2.Vec) {
	for _, i := range spread(len(curve), 100) {
		points = append(points, curve[i])
	}
	return points
}
