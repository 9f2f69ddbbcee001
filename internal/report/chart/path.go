package chart

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"
)

// tolerance is how far a drawn curve may stray from its points; less than shows.
const tolerance = 0.2

// maxVertices bounds one layer's share of the page. Only noise needs more.
const maxVertices = 1000

// pieces places curves on the canvas, and breaks them at points that cannot be shown.
func (d *drawing) pieces(curves [][]r2.Vec) [][]vg.Point {
	var pieces [][]vg.Point
	for _, curve := range curves {
		var piece []vg.Point
		for _, p := range curve {
			if at, shown := d.place(p); shown {
				piece = append(piece, at)
			} else if len(piece) > 0 {
				pieces, piece = append(pieces, piece), nil
			}
		}
		pieces = append(pieces, piece)
	}
	return pieces
}

// outline makes one path of the pieces, with no more vertices than it needs.
func outline(pieces [][]vg.Point) vg.Path {
	for slack := tolerance; ; slack *= 2 {
		var path vg.Path
		for _, piece := range pieces {
			if len(piece) < 2 {
				continue
			}
			last := piece[len(piece)-1]
			kept := simplify(nil, piece, slack)
			if len(kept) == 1 && distance(kept[0], last) <= slack {
				continue // a speck
			}
			path.Move(rounded(kept[0]))
			for _, p := range append(kept[1:], last) {
				path.Line(rounded(p))
			}
		}
		if len(path) <= maxVertices {
			return path
		}
	}
}

// simplify appends the vertices that Douglas and Peucker's rule keeps, all but the last.
func simplify(kept, piece []vg.Point, slack float64) []vg.Point {
	first, last := piece[0], piece[len(piece)-1]
	split := 0
	for i, farthest := 1, slack; i < len(piece)-1; i++ {
		if d := fromSegment(piece[i], first, last); d > farthest {
			split, farthest = i, d
		}
	}
	if split == 0 {
		return append(kept, first)
	}
	return simplify(simplify(kept, piece[:split+1], slack), piece[split:], slack)
}

func fromSegment(p, a, b vg.Point) float64 {
	chord := b.Sub(a)
	if square := chord.Dot(chord); square > 0 {
		a = a.Add(chord.Scale(min(max(p.Sub(a).Dot(chord)/square, 0), 1)))
	}
	return distance(p, a)
}

func distance(a, b vg.Point) float64 { return math.Sqrt(float64(a.Sub(b).Dot(a.Sub(b)))) }

func rounded(p vg.Point) vg.Point {
	return vg.Point{X: vg.Length(math.Round(10*float64(p.X)) / 10), Y: vg.Length(math.Round(10*float64(p.Y)) / 10)}
}
