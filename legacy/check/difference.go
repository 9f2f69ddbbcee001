package check

import "math"

const (
	// tolerance is the relative error up to which a derivative is right. It lets
	// through a constant that has been rounded to REAL*4.
	tolerance = 1e-6

	// safety multiplies every estimate of an error before it decides anything.
	safety = 20

	// The steps of the finite differences fall by this ratio. It is no power of
	// two, so that rounding errors do not repeat from one step to the next.
	ratio = 3.7
	steps = 16
)

// An outcome is what finite differences say of a derivative.
type outcome int

const (
	agrees outcome = iota
	disagrees
	undecided
)

// A curve is a value of EQMAT along a line through the point being checked.
type curve struct {
	at       func(t float64) float64
	value    float64 // at 0
	rounding float64 // the least error in each value
	reach    float64 // the longest step
}

// A difference holds the central difference for one step, and half the gap
// between the forward and the backward one.
type difference struct{ step, slope, bend float64 }

// difference returns that for the step h. flat means that the step is too short
// to change the value.
func (c curve) difference(h float64) (d difference, flat bool) {
	ahead, behind := c.at(h), c.at(-h)
	d = difference{h, (ahead - behind) / (2 * h), (ahead - 2*c.value + behind) / (2 * h)}
	return d, ahead == c.value && behind == c.value
}

// judge compares a claimed slope with the curve's. It returns its own estimate
// if they disagree.
//
// No one step suits every function, so it goes through many. Agreement at any of
// them settles the matter, since it does not come by chance; disagreement must
// stand out from the error at the best of them.
func (c curve) judge(claimed float64) (outcome, float64) {
	matches := func(slope float64) bool { return math.Abs(slope-claimed) <= tolerance/4*math.Abs(claimed) }
	if usual, _ := c.difference(min(1e-5, c.reach)); matches(usual.slope) {
		return agrees, 0
	}
	var ladder []difference
	for i, h := 0, c.reach; i < steps; i, h = i+1, h/ratio {
		d, flat := c.difference(h)
		if !finite(d.slope) || !finite(d.bend) {
			ladder = nil
			continue
		}
		if flat && len(ladder) >= 3 {
			break
		}
		ladder = append(ladder, d)
		if n := len(ladder); matches(d.slope) && claimed != 0 || n > 1 && matches(extrapolate(ladder[n-2], d).slope) {
			return agrees, 0
		}
	}
	slope, err := c.best(ladder)
	switch {
	case differ(claimed, slope, err):
		return disagrees, slope
	case err <= 1e-4*math.Abs(claimed) || err <= 1e6*c.rounding:
		return agrees, 0
	}
	return undecided, 0
}

// extrapolate removes the leading error of two differences (Richardson). The
// bend that is left is that of a kink.
func extrapolate(long, short difference) difference {
	return difference{
		step:  short.step,
		slope: short.slope + (short.slope-long.slope)/(ratio*ratio-1),
		bend:  short.bend + (short.bend-long.bend)/(ratio-1),
	}
}

// best returns the slope that has the least error, and that error. The scatter
// at shorter steps shows the noise in the values, and so bounds the error at longer ones.
func (c curve) best(ladder []difference) (slope, err float64) {
	err = math.Inf(1)
	noise := c.rounding
	for i := len(ladder) - 3; i >= 0; i-- {
		long, short := extrapolate(ladder[i], ladder[i+1]), extrapolate(ladder[i+1], ladder[i+2])
		noise = max(noise, math.Abs(long.slope-short.slope)*long.step)
		if e := noise/long.step + math.Abs(short.bend); e < err {
			slope, err = long.slope, e
		}
	}
	return slope, err
}
