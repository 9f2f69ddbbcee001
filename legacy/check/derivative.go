package check

import (
	"math"
	"slices"
)

// A line is a direction in which variables from up to to move together, each
// on the scale of its size, or of 1 if wide.
type line struct {
	from, to int
	wide     bool
}

// A subject is one value of EQMAT with the derivatives that are claimed for it.
type subject struct {
	value    func(l line, t float64) float64
	claimed  []float64
	source   func(j int) (e entry, test bool) // the entry that claims derivative j
	disagree func(j int, slope float64)
}

// component returns how fast variable j moves along l.
func (c *checker) component(l line, j int) float64 {
	scale := size(c.at[j])
	if l.wide {
		scale = max(scale, 1)
	}
	return scale * c.weights[j]
}

// along returns the point at t on l. It lasts until the next call.
func (c *checker) along(l line, t float64) []float64 {
	c.moved = append(c.moved[:0], c.at...)
	for j := l.from; j < l.to; j++ {
		c.moved[j] += t * c.component(l, j)
	}
	return c.moved
}

// compare tests the derivatives of a subject. Up to 64 variables it tests each
// alone. Beyond that it moves several together, and parts them if they disagree.
func (c *checker) compare(s subject) {
	value := s.value(line{}, 0)
	if !finite(value) {
		return
	}
	for j, d := range s.claimed {
		c.matters[j] = c.matters[j] || d != 0
	}
	lines := min(c.N, max(4, 64*64/c.N))
	base := curve{value: value, rounding: c.rounding(value, s.claimed)}
	for i := range lines {
		c.compareAlong(s, base, line{from: i * c.N / lines, to: (i + 1) * c.N / lines})
	}
}

func (c *checker) compareAlong(s subject, base curve, l line) {
	e, test := s.source(l.from)
	single := l.to-l.from == 1
	if c.report.Truncated || single && (!test || !finite(s.claimed[l.from]) || c.found[finding{Derivative, e}]) {
		return
	}
	result, slope := c.judge(s, base, l)
	if single && result != disagrees && size(c.at[l.from]) < 1e-4 {
		// So small a value may be all but zero, on a scale that moving it by a part of itself does not show.
		wide := line{l.from, l.to, true}
		if again, wideSlope := c.judge(s, base, wide); result == undecided || again == disagrees && c.isFlat(s, base, l) {
			result, slope, l = again, wideSlope, wide
		}
	}
	switch middle := (l.from + l.to) / 2; {
	case result == disagrees && !single:
		c.compareAlong(s, base, line{from: l.from, to: middle})
		c.compareAlong(s, base, line{from: middle, to: l.to})
	case result == disagrees:
		c.matters[l.from] = true
		delete(c.undecided, e)
		s.disagree(l.from, slope/c.component(l, l.from))
	case result == undecided && c.isStart:
		c.undecided[e] = true
	case result == agrees:
		delete(c.undecided, e)
	}
}

// isFlat reports whether the longest step along l changes the value by little more than rounding.
func (c *checker) isFlat(s subject, base curve, l line) bool {
	return math.Abs(s.value(l, c.reach)-base.value) <= base.rounding/tolerance
}

func (c *checker) judge(s subject, base curve, l line) (outcome, float64) {
	claimed := 0.0
	for j := l.from; j < l.to; j++ {
		claimed += s.claimed[j] * c.component(l, j)
	}
	if !finite(claimed) {
		return disagrees, 0 // so that the line is parted, and the finite ones are tested
	}
	base.reach = c.reach
	base.at = func(t float64) float64 {
		if math.Abs(t) > c.reach {
			return math.NaN()
		}
		return s.value(l, t)
	}
	return base.judge(claimed)
}

// valueSubject is the subject whose value is V and whose derivatives come with ICON = -1.
func (c *checker) valueSubject(index int, claimed []float64) subject {
	source := func(j int) (entry, bool) { return entry{index, -1, j + 1}, true }
	return subject{
		value:   func(l line, t float64) float64 { return c.valueNear(index, c.along(l, t)) },
		claimed: claimed,
		source:  source,
		disagree: func(j int, slope float64) {
			c.wrong(entry{index, -1, j + 1}, claimed[j], "V", slope)
		},
	}
}

func (c *checker) wrong(e entry, claimed float64, of string, slope float64) {
	if slope == 0 {
		slope = 0 // not −0
	}
	if !c.found[finding{Unset, e}] {
		c.fault(Derivative, e, "%s is %.8g, but finite differences of %s give %.8g", c.name(e), claimed, of, slope)
	}
}

// isWrong reports whether an entry has been found at fault.
func (c *checker) isWrong(e entry) bool {
	return c.found[finding{Derivative, e}] || c.found[finding{Unset, e}]
}

func (c *checker) compareRow(index int, row []float64) {
	if row != nil {
		c.compare(c.valueSubject(index, row))
	}
}

// fullRow returns row i of the symmetric matrix with this lower triangle, in
// which a nil row is unknown.
func fullRow(lower [][]float64, i int, row []float64) []float64 {
	row = append(row[:0], lower[i]...)
	for _, below := range lower[i+1:] {
		if below == nil {
			row = append(row, math.NaN())
		} else {
			row = append(row, below[i])
		}
	}
	return row
}

// compareHessian tests the Hessian of f against the gradient on both sides of
// the diagonal. The upper side is the only test that the gradient is one.
func (c *checker) compareHessian(lower [][]float64) {
	var row []float64
	for i := c.N - 1; i >= 0; i-- { // so that each entry is first tested where it is given
		if lower[i] == nil {
			continue
		}
		row = fullRow(lower, i, row)
		s := c.valueSubject(i+1, row)
		ownRow := s.disagree
		s.source = func(j int) (entry, bool) {
			e := entry{max(i, j) + 1, -1, min(i, j) + 1}
			return e, j <= i || !c.isWrong(e)
		}
		s.disagree = func(j int, slope float64) {
			if j <= i {
				ownRow(j, slope)
				return
			}
			c.fault(Asymmetric, entry{i + 1, 0, 0}, "%s changes with x%d at the rate %.8g, but DV(%d) of INDEX = %[2]d is %.8[5]g: "+
				"with M = 0 the values must be a gradient, whose Hessian is symmetric", c.name(entry{i + 1, 0, 0}), j+1, slope, i+1, row[j])
		}
		c.compare(s)
	}
}

// checkConstraint tests a constraint's gradient against its value, and its
// Hessian against the gradient.
func (c *checker) checkConstraint(index int) {
	if c.skipped[index] {
		return
	}
	lower := make([][]float64, c.N)
	for r := range lower {
		_, lower[r] = c.ask(index, r+1, false, r+1)
	}
	_, gradient := c.ask(index, -1, false, c.N)
	c.ask(index, 0, true, 0)
	c.compareRow(index, gradient)

	gradientAt := c.gradients(index)
	var row []float64
	for r := range lower {
		if c.isWrong(entry{index, -1, r + 1}) {
			continue
		}
		row = fullRow(lower, r, row)
		c.compare(subject{
			value:    func(l line, t float64) float64 { return gradientAt(l, t)[r] },
			claimed:  row,
			source:   func(j int) (entry, bool) { return entry{index, max(r, j) + 1, min(r, j) + 1}, j <= r },
			disagree: func(j int, slope float64) { c.wrong(entry{index, r + 1, j + 1}, row[j], "the gradient", slope) },
		})
	}
}

// gradients returns the gradient of a constraint as a function that remembers
// its values, since every row of the Hessian asks at the same points.
func (c *checker) gradients(index int) func(line, float64) []float64 {
	type place struct {
		line
		t float64
	}
	known := map[place][]float64{}
	return func(l line, t float64) []float64 {
		gradient, ok := known[place{l, t}]
		if !ok {
			y := c.along(l, t)
			if c.near(y, func() { c.call(index, -1, y, 0) }) {
				gradient = slices.Clone(c.dv)
			} else {
				gradient = slices.Repeat([]float64{math.NaN()}, c.N)
			}
			known[place{l, t}] = gradient
		}
		return gradient
	}
}
