package report

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/nlpg/internal/report/chart"
	"example.com/nlpg/internal/report/field"
)

const (
	contourLevels = 14
	maxBoundaries = 12 // constraints drawn as curves; all of them are shaded
)

// pathSection shows where the point went.
func pathSection(runs []*survey) section {
	var sec section
	first := runs[0]
	if len(first.path) == 0 {
		sec.Notes = append(sec.Notes, "No step of this run was seen, so there is no path to draw.")
		return sec
	}
	if len(first.Start) <= 2 {
		sec = landscapeSection(runs)
	}
	if len(sec.Figures) < 2 {
		sec.add(variablesFigure(runs))
	}
	return sec
}

func landscapeSection(runs []*survey) (sec section) {
	box, whole := window(runs)
	l := runs[0].landscape(box)
	switch {
	case l == nil:
		sec.Notes = append(sec.Notes, "The function cannot be drawn: around the path the deck fails, or takes too long.")
		return sec
	case l.N == 1:
		sec.add(profile(runs, l))
	default:
		sec.Figures = (&atlas{runs: runs, landscape: l, levels: levels(l.f)}).maps()
	}
	if !whole {
		sec.Notes = append(sec.Notes, "The path runs far beyond the edge of the picture.")
	}
	if l.M <= 0 && !runs[0].Problem.IsSystem() && !field.IsGradient(l.slopes[0], l.slopes[1]) {
		sec.Notes = append(sec.Notes, "Do not trust these contours: the derivatives that EQMAT gives are not the gradient of any function. "+
			"Try the deck with nlpg check.")
	}
	return sec
}

// An atlas draws the maps of a problem of two variables.
type atlas struct {
	*landscape
	runs   []*survey
	levels []float64 // of f
}

func (a *atlas) maps() []figure {
	first := a.runs[0]
	overview := a.blank("path", "The path over the contours of f")
	overview.Caption = "EQMAT never gives f itself: these contours come from integrating its gradient. "
	if a.M > 0 {
		overview.Caption = "f is half the sum of the squared residuals. "
	} else if first.Problem.IsSystem() {
		overview.Title, overview.Caption = "The path over the contours of ‖P‖", "A root lies where the two curves cross. "
	}
	overview.Caption += "Each dot is a step of the integrator."
	overview.Add(contours(a.f, a.levels)...)
	overview.key("line", contourColor, "contours")
	labels := a.boundaries(&overview)
	for _, s := range slices.Backward(a.runs) {
		overview.Add(s.trail(len(s.path)), chart.Marks{Points: s.places(), Color: s.Color, Radius: 2.2})
	}
	a.ends(&overview)
	overview.Add(labels...)
	if first.penalised() {
		return []figure{overview, a.tightening()}
	}
	overview.animate(first, func(i int) chart.Frame { return first.marker(plane(first.path[i].y)) })
	return []figure{overview}
}

// blank starts a map with the ground that is infeasible, or has no f.
func (a *atlas) blank(id, title string) figure {
	box := a.f.Box
	f := figure{ID: id, Title: title, Chart: chart.Chart{
		Map: true,
		X:   chart.Axis{Label: "x1", Min: box.Min.X, Max: box.Max.X},
		Y:   chart.Axis{Label: "x2", Min: box.Min.Y, Max: box.Max.Y},
	}}
	f.shade(a.undefined().Below(0), undefinedColor, "f is undefined")
	f.shade(a.slack().Below(0), infeasibleColor, "infeasible")
	return f
}

func (f *figure) shade(outlines [][]r2.Vec, color chart.Color, text string) {
	if len(outlines) > 0 {
		f.Add(chart.Area{Outlines: outlines, Color: color})
		f.key("area", color, text)
	}
}

// tightening is the map of F(x,t), under a slider.
func (a *atlas) tightening() figure {
	first := a.runs[0]
	f := a.blank("penalty", "The penalty function F(x,t)")
	f.Caption = first.penaltyCaption() + " The contours keep their heights above the lowest point, so they close in as the walls steepen."
	f.key("line", contourColor, "contours of F")
	a.boundaries(&f)
	bottom, _ := a.f.Range()
	f.animate(first, func(i int) chart.Frame {
		penalised := a.penalised(first.path[i])
		frame := contours(penalised, raise(a.levels, bottom, penalised))
		return slices.Concat(frame, chart.Frame{first.trail(i + 1)}, first.marker(plane(first.path[i].y)))
	})
	return f
}

func (s *survey) penaltyCaption() string {
	text := "F is f with a penalty on the constraints, and it is all that the point sees."
	if s.Name != "" {
		text = "F is f with the first run's penalty on the constraints."
	}
	if s.path[0].q == s.path[len(s.path)-1].q && len(s.path) > 1 {
		text += " In this run q is constant."
	}
	return text
}

// levels chooses heights by the area below them, so that a steep corner cannot
// take all the contours. Those of a round bowl come out evenly spaced.
func levels(f field.Field) []float64 {
	sorted := f.Sorted()
	var levels []float64
	for k := range contourLevels {
		radius := (float64(k) + 0.7) / contourLevels
		levels = append(levels, sorted[int(radius*radius*float64(len(sorted)))])
	}
	return slices.Compact(levels)
}

// raise moves levels that stood above bottom to the same heights above the
// lowest point of f, and adds ever wider ones up to its top.
func raise(levels []float64, bottom float64, f field.Field) []float64 {
	least, greatest := f.Range()
	var raised []float64
	for _, level := range levels {
		raised = append(raised, least+(level-bottom))
	}
	height := levels[len(levels)-1] - bottom
	for range contourLevels {
		if height *= 1.5; least+height < greatest {
			raised = append(raised, least+height)
		}
	}
	return raised
}

func contours(f field.Field, levels []float64) chart.Frame {
	lines := chart.Lines{Color: contourColor, Width: 0.7}
	for _, level := range levels {
		lines.Curves = append(lines.Curves, f.Contour(level)...)
	}
	return chart.Frame{lines}
}

// boundaries draws the curves on which a constraint or an equation holds
// exactly, and returns their labels, which belong on top.
func (a *atlas) boundaries(f *figure) (labels []chart.Layer) {
	taken := a.visited()
	draw := func(of field.Field, name string, color chart.Color) {
		curves := of.Contour(0)
		if len(curves) == 0 || len(labels) == maxBoundaries {
			return
		}
		f.Add(chart.Lines{Curves: curves, Color: color, Width: 1.3})
		at := a.clearest(slices.Concat(curves...), taken)
		taken, labels = append(taken, at), append(labels, chart.Label{At: at, Text: name + " = 0", Color: color})
	}
	if first := a.runs[0]; first.Problem.IsSystem() && a.M <= 0 {
		for i, color := range []chart.Color{equalityColor, inequalityColor} {
			draw(a.slopes[i], fmt.Sprintf("P%d", i+1), color)
		}
	}
	for _, k := range a.runs[0].activeFirst() {
		draw(a.constraints[k], a.Name(k), a.constraintColor(k))
	}
	return labels
}

func (l *landscape) constraintColor(k int) chart.Color {
	if l.IsEquality(k) {
		return equalityColor
	}
	return inequalityColor
}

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
	for i := 0; i < len(candidates); i += 1 + len(candidates)/200 {
		at := a.relative(candidates[i])
		if room := min(3*min(at.X, at.Y, 1-at.X, 1-at.Y), a.clearance(at, taken)); room > most {
			best, most = candidates[i], room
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
		f.key("line", s.Color, s.legend("path"))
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

func (s *survey) places() []r2.Vec {
	places := make([]r2.Vec, len(s.path))
	for i, at := range s.path {
		places[i] = plane(at.y)
	}
	return places
}

// trail joins the first n points of the path.
func (s *survey) trail(n int) chart.Lines {
	lines := chart.Lines{Color: s.Color, Width: 1.6}
	for i, at := range s.path[:n] {
		if i == 0 || at.leg != s.path[i-1].leg {
			lines.Curves = append(lines.Curves, nil)
		}
		last := &lines.Curves[len(lines.Curves)-1]
		*last = append(*last, plane(at.y))
	}
	return lines
}

// marker is the point that a slider moves.
func (s *survey) marker(at r2.Vec) chart.Frame {
	return chart.Frame{
		chart.Marks{Points: []r2.Vec{at}, Color: chart.Ink, Shape: chart.Ring, Radius: 5.5},
		chart.Marks{Points: []r2.Vec{at}, Color: s.Color, Radius: 3},
	}
}

// legend names a run in a key, or gives alone if it is the only one.
func (s *survey) legend(alone string) string {
	switch {
	case s.Name == "":
		return alone
	case s.Setting != "":
		return s.Name + ": " + s.Setting
	}
	return s.Name
}
