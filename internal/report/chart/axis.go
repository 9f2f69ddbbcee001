package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
)

// largest bounds what is drawn, so that no difference or product overflows.
const largest = 1e150

// An Axis says how one coordinate is shown.
type Axis struct {
	Label string
	// Log axes have a tick of their own for zero, below the others.
	Log bool
	// Whole is set if the values are counts.
	Whole bool
	// Min and Max, if they differ, are the range of a linear axis. Otherwise
	// the range is that of the data.
	Min, Max float64
}

func (a Axis) shows(v float64) bool { return math.Abs(v) <= largest && (v >= 0 || !a.Log) }

// A scale is an Axis with its range settled. Its positions are the values, or
// their logarithms: gonum's LogScale panics on the zeros that a run does reach.
type scale struct {
	Axis
	from, to float64
	zero     float64 // the position of 0 on a log axis
	ticks    []plot.Tick
}

func (s scale) position(v float64) float64 {
	switch {
	case !s.Log:
		return v
	case v == 0:
		return s.zero
	}
	return math.Log10(v)
}

func (s scale) share(position float64) float64 { return (position - s.from) / (s.to - s.from) }

// fit makes room for the values, and a share of their range more at each end.
func (a Axis) fit(values []float64, room float64) scale {
	if a.Log {
		return a.fitLog(values, room)
	}
	s := scale{Axis: a, from: a.Min, to: a.Max}
	if a.Min == a.Max {
		s.from, s.to = bounds(values)
		if size := max(-s.from, s.to); s.to-s.from <= max(1e-9*size, 1/largest) {
			s.from, s.to = s.from-max(size, 1)/2, s.to+max(size, 1)/2
		}
		extra := room * (s.to - s.from)
		s.from, s.to = s.from-extra, s.to+extra
	}
	step := roundStep((s.to - s.from) / 6)
	if a.Whole {
		step = max(step, 1)
	}
	if size := max(-s.from, s.to); size > 1000*step {
		step = roundStep(2 * step) // the labels are long
	}
	for k := math.Ceil(s.from / step); k*step <= s.to; k++ {
		s.ticks = append(s.ticks, plot.Tick{Value: k * step, Label: label(k * step)})
	}
	return s
}

func (a Axis) fitLog(values []float64, room float64) scale {
	positive := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v == 0 })
	if len(positive) == 0 {
		positive = []float64{1}
	}
	least, greatest := bounds(positive)
	s := scale{Axis: a, from: math.Floor(math.Log10(least))}
	s.to = max(math.Ceil(math.Log10(greatest)), s.from+1)
	step := math.Ceil((s.to - s.from) / 7)
	if step > 4 {
		step = roundStep(step)
	}
	for k := math.Ceil(s.from / step); k*step <= s.to; k++ {
		s.ticks = append(s.ticks, plot.Tick{Value: k * step, Label: "10^" + label(k*step)})
	}
	if s.to-s.from <= 2 && max(-s.from, s.to) <= 4 {
		s.ticks = plainLogTicks(s.from, s.to)
	}
	if slices.Contains(values, 0) {
		s.zero = s.from - (s.to-s.from)/8
		s.from = s.zero
		s.ticks = append(s.ticks, plot.Tick{Value: s.zero, Label: "0"})
	}
	extra := room * (s.to - s.from)
	s.from, s.to = s.from-extra, s.to+extra
	return s
}

// plainLogTicks are 1, 2, 5, 10, …, for a range too short for powers alone.
func plainLogTicks(from, to float64) (ticks []plot.Tick) {
	for power := from; power <= to; power++ {
		for _, factor := range [...]float64{1, 2, 5} {
			if factor == 1 || power < to {
				ticks = append(ticks, plot.Tick{Value: power + math.Log10(factor), Label: label(factor * math.Pow(10, power))})
			}
		}
	}
	return ticks
}

func bounds(values []float64) (least, greatest float64) {
	if len(values) == 0 {
		return 0, 1
	}
	return slices.Min(values), slices.Max(values)
}

// roundStep returns the first of 1, 2, 5, 10, 20, … times a power of ten that is at least step.
func roundStep(step float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(step)))
	for _, factor := range [...]float64{1, 2, 5} {
		if factor*unit >= step {
			return factor * unit
		}
	}
	return 10 * unit
}

var tidy = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e−", "-", "−")

func label(v float64) string {
	if v == 0 {
		return "0" // not −0
	}
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'e', 12, 64), 64) // 3·0.1 is 0.3
	return tidy.Replace(strconv.FormatFloat(v, 'g', -1, 64))
}

// apply gives a gonum axis the scale's range, ticks and looks.
func (s scale) apply(a *plot.Axis) {
	a.Min, a.Max, a.Padding = s.from, s.to, 0
	a.Tick.Marker = plot.ConstantTicks(s.ticks)
	a.Color, a.Tick.Color, a.Width, a.Tick.Width, a.Tick.Length = edge, edge, 0.75, 0.75, 4
	a.Label.Text, a.Label.Padding = s.Label, 3
	a.Label.TextStyle.Font, a.Label.TextStyle.Color = sans(12.5), Ink
	a.Tick.Label.Font, a.Tick.Label.Color = sans(11.5), Ink
}
