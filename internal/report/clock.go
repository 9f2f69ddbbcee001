package report

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"example.com/nlpg/internal/report/chart"
)

// A clock is the horizontal axis of a history.
type clock struct {
	chart.Axis
	read func(sample) float64
}

// stepClock counts steps, on a log scale if one run is far the longer.
func stepClock(runs []*survey) clock {
	shortest, longest := math.MaxInt, 0
	for _, s := range runs {
		steps := s.Record.accepted.last.step
		shortest, longest = min(shortest, steps), max(longest, steps)
	}
	return clock{chart.Axis{Label: "step", Whole: true, Log: longest > 20*max(shortest, 5)}, func(s sample) float64 { return float64(s.step) }}
}

// timeClock is t, on a log scale if most steps would crowd at the left. The
// automatic driver starts t afresh in each of its runs, so its clock is the step.
func timeClock(runs []*survey) clock {
	var times []float64
	for _, s := range runs {
		if s.Auto != nil {
			return stepClock(runs)
		}
		for _, at := range s.path {
			times = append(times, at.t)
		}
	}
	slices.Sort(times)
	crowded := len(times) > 2 && times[0] >= 0 && times[len(times)/2] < times[len(times)-1]/15
	return clock{chart.Axis{Label: "time t", Log: crowded}, func(s sample) float64 { return s.t }}
}

// travelClock is timeClock, on a log scale also if the first path has all but
// arrived early in its run.
func travelClock(runs []*survey) clock {
	c, path := timeClock(runs), runs[0].path
	moved := runs[0].travelled()
	arrived, _ := slices.BinarySearch(moved, 0.9*moved[len(moved)-1])
	if !c.Whole && path[0].t >= 0 && arrived > 0 && path[arrived].t < path[len(path)-1].t/15 {
		c.Log = true
	}
	return c
}

// travelled returns the length of the path up to each of its points.
func (s *survey) travelled() []float64 {
	moved := make([]float64, len(s.path))
	for i := 1; i < len(moved); i++ {
		moved[i] = moved[i-1] + floats.Distance(s.path[i].y, s.path[i-1].y, 2)
	}
	return moved
}

// series returns a quantity against the clock, where it was measured.
func (c clock) series(s *survey, quantity func(point) float64) (points []r2.Vec) {
	for _, at := range s.path {
		if v := quantity(at); !math.IsNaN(v) {
			points = append(points, r2.Vec{X: c.read(at.sample), Y: v})
		}
	}
	return points
}

// curve draws a series, with its points if they are few enough to tell apart.
func (f *figure) curve(points []r2.Vec, color chart.Color, dashed bool) {
	f.Add(chart.Lines{Curves: [][]r2.Vec{points}, Color: color, Width: 1.5, Dashed: dashed})
	if len(points) <= 50 {
		f.Add(chart.Marks{Points: points, Color: color, Radius: 2})
	}
}

// history draws one quantity of each run.
func (f *figure) history(c clock, runs []*survey, quantity func(point) float64) {
	f.X = c.Axis
	for i, s := range runs {
		f.curve(c.series(s, quantity), s.Color, i > 0)
		f.key(strokes[i], s.Color, s.Name)
	}
}

// level draws a height to compare with, as far as the runs go.
func (f *figure) level(c clock, runs []*survey, height float64, text string) {
	var times []float64
	for _, s := range runs {
		for _, at := range s.path {
			times = append(times, c.read(at.sample))
		}
	}
	if len(times) > 1 {
		line := []r2.Vec{{X: slices.Min(times), Y: height}, {X: slices.Max(times), Y: height}}
		f.Add(chart.Lines{Curves: [][]r2.Vec{line}, Color: equalityColor, Width: 1})
		f.key("line", equalityColor, text)
	}
}
