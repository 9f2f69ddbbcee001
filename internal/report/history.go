package report

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"example.com/nlpg/internal/report/chart"
)

// historySection shows what happened along the way.
func historySection(runs []*survey) section {
	var sec section
	if len(runs) == 2 && runs[0].S360 != runs[1].S360 {
		sec.add(digitsFigure(runs[0], runs[1]))
	}
	sec.add(stepFigure(runs))
	sec.add(gradientFigure(runs))
	if slices.ContainsFunc(runs, (*survey).everInfeasible) {
		sec.add(violationFigure(runs))
	} else if first := runs[0]; first.shape().MTOT() > 0 && len(first.path) > 1 {
		sec.Notes = append(sec.Notes, "No constraint is violated at any step shown, so there is no picture of the violation.")
	}
	if penalised := slices.DeleteFunc(slices.Clone(runs), func(s *survey) bool { return !s.penalised() }); len(penalised) > 0 {
		sec.add(weightFigure(penalised, runs))
		sec.add(sharpnessFigure(penalised))
	}
	if runs[0].decompositions() == 0 {
		sec.Notes = append(sec.Notes, "The matrix is too large for its eigenvalues to be found in a few seconds.")
	}
	sec.add(spectrumFigure(runs[0]))
	for _, s := range runs {
		if seen := s.Record.accepted.seen; seen > len(s.path) {
			sec.Notes = append(sec.Notes, fmt.Sprintf("The pictures show %d of the %d points of the %s. The file of --trace has them all.",
				len(s.path), seen, s.legend("run")))
		}
	}
	return sec
}

func (sec *section) add(f figure) {
	if !f.Empty() {
		sec.Figures = append(sec.Figures, f)
	}
}

func (s *survey) everInfeasible() bool {
	return slices.ContainsFunc(s.path, func(at point) bool { return at.violation > 0 })
}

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

// history draws one quantity of each run. The second is dashed, so that the
// first shows through where they coincide.
func (f *figure) history(c clock, runs []*survey, quantity func(point) float64) {
	f.X = c.Axis
	for i, s := range runs {
		f.curve(c.series(s, quantity), s.Color, i > 0)
		f.key([...]string{"line", "dash"}[i], s.Color, s.legend(""))
	}
}

func variablesFigure(runs []*survey) figure {
	n, c := len(runs[0].Start), timeClock(runs)
	f := figure{ID: "variables", Title: "The variables", Chart: chart.Chart{X: c.Axis, Y: chart.Axis{Label: "x"}}}
	f.Caption = "The solution of the differential equation. Where every line has levelled out, the path is at rest."
	shown := spread(n, len(variableColors))
	if len(shown) < n {
		f.Caption += fmt.Sprintf(" These are %d of the %d variables.", len(shown), n)
	}
	units, scaled := variableUnits(runs, shown)
	if scaled {
		f.Y.Label = "x / largest |x|"
		f.Caption += " Their sizes differ widely, so each is divided by its largest."
	}
	for k, i := range shown {
		f.key("line", variableColors[k], fmt.Sprintf("x%d", i+1))
		for place, s := range runs {
			f.curve(c.series(s, func(at point) float64 { return at.y[i] / units[k] }), variableColors[k], place > 0)
		}
	}
	if len(runs) > 1 {
		f.key("dash", chart.Ink, runs[1].legend(""))
	}
	return f
}

// variableUnits returns what to divide each variable by: 1, unless some would then look like zero.
func variableUnits(runs []*survey, shown []int) (units []float64, scaled bool) {
	units = make([]float64, len(shown))
	for k, i := range shown {
		for _, s := range runs {
			for _, at := range s.path {
				units[k] = max(units[k], math.Abs(at.y[i]))
			}
		}
	}
	largest := slices.Max(units)
	scaled = slices.ContainsFunc(units, func(u float64) bool { return 1e-12*largest < u && u < largest/100 })
	for k, u := range units {
		if !scaled || u <= 1e-12*largest {
			units[k] = 1
		}
	}
	return units, scaled
}

// spread returns at most limit of the numbers below n, evenly spaced from the first to the last.
func spread(n, limit int) []int {
	picks := make([]int, min(n, limit))
	for k := 1; k < len(picks); k++ {
		picks[k] = k * (n - 1) / (len(picks) - 1)
	}
	return picks
}

func stepFigure(runs []*survey) figure {
	f := figure{ID: "step", Title: "The step size", Chart: chart.Chart{Y: chart.Axis{Label: "h", Log: true}},
		Caption: "GERUN doubles its step while the error is small, and tries a shorter one when the error is too large."}
	c := stepClock(runs)
	f.history(c, runs, func(at point) float64 {
		if at.h == 0 {
			return math.NaN() // a start
		}
		return at.h
	})
	if len(runs) == 1 {
		f.key("line", runs[0].Color, "accepted")
	}
	for _, s := range runs {
		marks := chart.Marks{Color: s.Color, Shape: chart.Cross, Radius: 2.3}
		if len(runs) == 1 {
			marks.Color = inequalityColor
		}
		for _, trial := range s.Record.rejected.samples() {
			marks.Points = append(marks.Points, r2.Vec{X: c.read(trial), Y: trial.h})
		}
		if len(marks.Points) > 0 {
			f.Add(marks)
			f.key("cross", marks.Color, "rejected")
		}
	}
	return f
}

func gradientFigure(runs []*survey) figure {
	f := figure{ID: "gradient", Title: "The norm of the gradient", Chart: chart.Chart{Y: chart.Axis{Label: "‖∇f‖", Log: true}},
		Caption: "It is zero at a minimum, and at a saddle point too."}
	switch first := runs[0]; {
	case first.Problem.IsSystem() && first.Problem.M <= 0:
		f.Title, f.Y.Label = "The norm of the equations", "‖P‖"
		f.Caption = "It is zero at a root. On the exact Newton flow it falls as exp(−t)."
	case first.penalised():
		f.Y.Label = "‖∇F‖"
		f.Caption = "The slope of the penalty function under the point. It stays above zero while the minimum of F moves, " +
			"and a sharp penalty magnifies the rounding in it."
	case first.shape().MTOT() > 0:
		f.Y.Label = "|∇f − Σλ∇c|"
		f.Caption = "The largest element of the gradient of f that the constraints do not balance."
	}
	if len(runs) == 2 && runs[0].shape().MTOT() > 0 && runs[0].penalised() != runs[1].penalised() {
		runs = runs[:1] // the two measure different things
	}
	f.history(timeClock(runs), runs, func(at point) float64 { return at.gradient })
	return f
}

func violationFigure(runs []*survey) figure {
	f := figure{ID: "violation", Title: "The violation of the constraints", Chart: chart.Chart{Y: chart.Axis{Label: "violation", Log: true}},
		Caption: "How far the worst constraint is from holding. The verdict allows 10⁻⁶."}
	f.history(timeClock(runs), runs, func(at point) float64 { return at.violation })
	return f
}

// weightFigure draws q, against the multipliers of whichever run found them.
func weightFigure(penalised, all []*survey) figure {
	f := figure{ID: "weight", Title: "The weight q of the penalty", Chart: chart.Chart{Y: chart.Axis{Label: "q"}},
		Caption: "The exterior penalty can hold a constraint only once q has passed the size of its multiplier."}
	c := timeClock(penalised)
	f.history(c, penalised, func(at point) float64 { return at.q })
	barriers := slices.MinFunc(penalised, func(a, b *survey) int { return a.Problem.MIN - b.Problem.MIN }).Problem.MIN
	if barriers == penalised[0].shape().MTOT() {
		f.Caption = "A barrier does not use q itself, but takes its sharpness β from it."
	}
	solved := slices.IndexFunc(all, func(s *survey) bool { return s.Converged })
	times := c.series(penalised[0], func(point) float64 { return 0 })
	if solved < 0 || len(times) < 2 {
		return f
	}
	largest := 0.0
	for _, constraint := range all[solved].Constraints[min(barriers, len(all[solved].Constraints)):] {
		largest = max(largest, math.Abs(constraint.Multiplier))
	}
	if largest > 0 {
		level := []r2.Vec{{X: times[0].X, Y: largest}, {X: times[len(times)-1].X, Y: largest}}
		f.Add(chart.Lines{Curves: [][]r2.Vec{level}, Color: equalityColor, Width: 1.2, Dashed: true})
		f.key("dash", equalityColor, "the largest multiplier, "+number(largest, 3))
	}
	return f
}

func sharpnessFigure(penalised []*survey) figure {
	f := figure{ID: "sharpness", Title: "The sharpness α of the penalty", Chart: chart.Chart{Y: chart.Axis{Label: "α", Log: true}},
		Caption: "The penalty bends within about 1/α of a constraint. Beyond α = 10¹⁶, that bend is finer than the arithmetic."}
	sharpness := func(at point) float64 { return at.alpha }
	if !slices.ContainsFunc(penalised, func(s *survey) bool { return s.Problem.MOUT+s.Problem.MEQ > 0 }) {
		f.Title, f.Y.Label = "The sharpness β of the barrier", "β"
		f.Caption = "The barrier is felt within about 1/β of a constraint. The paper takes β = α = exp(q)."
		sharpness = func(at point) float64 { return at.beta }
	}
	f.history(timeClock(penalised), penalised, sharpness)
	return f
}

func spectrumFigure(s *survey) figure {
	c, n := timeClock([]*survey{s}), len(s.Start)
	f := figure{ID: "spectrum", Title: "The eigenvalues of " + s.matrixName(), Chart: chart.Chart{X: c.Axis, Y: chart.Axis{Label: "|eigenvalue|", Log: true}},
		Caption: "The wider they spread, the stiffer is the gradient flow. A negative one is a direction in which the surface curves down."}
	if s.Problem.M < 0 || s.Problem.System {
		f.Caption = "The Newton flow breaks down where one is zero, and dx/dt = −P is unstable where one has a negative real part."
	}
	ranks := spread(n, 8)
	if len(ranks) < n {
		f.Caption += fmt.Sprintf(" These are %d of the %d, evenly spaced in rank from the least to the greatest.", len(ranks), n)
	}
	if s.Name != "" {
		f.Title += ", first run"
	}
	positive, negative := chart.Marks{Color: s.Color, Radius: 1.8}, chart.Marks{Color: negativeColor, Shape: chart.Cross, Radius: 2.3}
	for _, rank := range ranks {
		for _, at := range s.path {
			switch {
			case at.spectrum == nil:
			case at.spectrum[rank] < 0:
				negative.Points = append(negative.Points, r2.Vec{X: c.read(at.sample), Y: -at.spectrum[rank]})
				f.key("cross", negativeColor, "negative")
			default:
				positive.Points = append(positive.Points, r2.Vec{X: c.read(at.sample), Y: at.spectrum[rank]})
				f.key("dot", s.Color, "positive")
			}
		}
	}
	f.Add(positive, negative)
	return f
}

func (s *survey) matrixName() string {
	switch {
	case s.penalised():
		return "F″"
	case s.Problem.M > 0:
		return "JᵀJ, which stands for f″"
	case s.Problem.IsSystem():
		return "the Jacobian P′"
	}
	return "f″"
}

// digitsFigure compares two runs at the steps that both have kept.
func digitsFigure(a, b *survey) figure {
	f := figure{ID: "digits", Title: "The digits that agree", Chart: chart.Chart{
		X: chart.Axis{Label: "step", Whole: true}, Y: chart.Axis{Label: "decimal digits", Min: 0, Max: maxDigits + 1},
	}, Caption: "The two points after the same number of steps, compared from the first digit of the largest variable."}
	var points []r2.Vec
	parted := false
	for _, at := range a.path {
		i, found := slices.BinarySearchFunc(b.path, at.step, func(p point, step int) int { return p.step - step })
		if !found {
			continue
		}
		points = append(points, r2.Vec{X: float64(at.step), Y: digits(at.y, b.path[i].y)})
		if !parted && math.Abs(at.h-b.path[i].h) > 0.01*at.h {
			parted = true
			f.Caption += fmt.Sprintf(" By step %d the runs have chosen different step sizes, so from there they are at different times.", at.step)
		}
	}
	f.curve(points, chart.Ink, false)
	return f
}
