package auto

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/nlpg/gerun"
)

// runSteps is the most steps in one run. GERUN can neither change its units nor
// more than double its step, and the next run does both.
const runSteps = 10

const (
	restDistance  = 1e-11 // the usual GAM
	leastDistance = 1e-16 // a GAM that asks for every digit
	trembling     = 1e-7  // a whole run that moves no further has only followed rounding errors
)

// A flow is a differential equation /7/. It takes points in the user's
// variables, and gives its results in the driver's units.
type flow interface {
	describe() string
	// velocity is GERUN's FUN.
	velocity(y, v []float64) error
	// jacobian is GERUN's AMAT. It comes after velocity at the same point, and
	// may end the run with a halt.
	jacobian(y, a []float64, steps int) error
}

// A halt ends a run by the driver's own tests, which need no decomposition.
type halt gerun.Stop

func (h halt) Error() string { return gerun.Stop(h).String() }

// controls are what differs from one run to another.
type controls struct {
	kind        gerun.Kind
	h, rel, gam float64
}

// integrate has GERUN follow f from d.y for one run.
func (d *driver) integrate(f flow, c controls) (gerun.Result, error) {
	n := len(d.y)
	point := make([]float64, n)
	// Entered now, so that a run that EQMAT breaks off with a panic is on record.
	d.runs = append(d.runs, Run{Flow: f.describe() + d.origin, Result: gerun.Result{Stop: gerun.Failed}, Violation: math.NaN()})
	system := gerun.System{
		N: n, Kind: c.kind, Autonomous: true,
		FUN: func(_ float64, z, v []float64) error {
			if !d.withinReach(floats.MulTo(point, z, d.size)) {
				return gerun.ErrOutside
			}
			return f.velocity(point, v)
		},
		AMAT: func(_ float64, _, a []float64, _ int) error {
			if d.lastRun().Steps >= runSteps || d.steps >= d.lastStep {
				return halt(gerun.BudgetSpent)
			}
			return f.jacobian(d.y, a, d.lastRun().Steps)
		},
	}
	control := gerun.Standard()
	control.HMIN, control.HMAX, control.REL, control.GAM = 1e-25, 1e25, c.rel, c.gam
	h := min(max(c.h, control.HMIN), control.HMAX)
	run, err := gerun.GERUN(d.ctx, system, floats.DivTo(make([]float64, n), d.y, d.size), h, n, d.matrix, control,
		func(step gerun.Step) {
			step.Y = floats.MulTo(point, step.Y, d.size)
			d.record(step)
		})
	if stop, ok := errors.AsType[halt](err); ok {
		run.Stop, err = gerun.Stop(stop), nil
	}
	if d.lastRun().Result = run; err == nil {
		d.lastRun().Violation = d.worstViolation()
	}
	return run, err
}

// withinReach lets no step change a variable by more than its size. The error
// estimate cannot see what a longer one has leapt over.
func (d *driver) withinReach(point []float64) bool {
	for i, v := range d.y {
		if math.Abs(point[i]-v) > max(d.size[i], math.Abs(v)) {
			return false
		}
	}
	return true
}

func (d *driver) lastRun() *Run { return &d.runs[len(d.runs)-1] }

func (d *driver) record(step gerun.Step) {
	switch {
	case !step.Accepted:
		d.lastRun().Rejected++
	case step.Number > 0:
		d.steps++
		d.lastRun().Steps++
		copy(d.y, step.Y)
		d.path.Add(d.y)
	}
	if d.observe != nil {
		d.observe(len(d.runs), step)
	}
}
