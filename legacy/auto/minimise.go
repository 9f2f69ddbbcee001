package auto

import (
	"math"
	"slices"

	"example.com/nlpg/gerun"
	"example.com/nlpg/legacy"
)

// These are in the driver's units.
const (
	smallGap    = 1e-9 // from here on, rounding may stop the gap from falling
	closedGap   = 1e-12
	lastMargin  = 2e-11 // at which the verdict is asked for
	leastMargin = 1e-13
	fence       = 0.5 // an infeasibility that a run may always reach
	mostWeight  = 1e14
)

// Limits on patience.
const (
	longCrawl    = 10 // runs in a row that did not come to rest
	mostUpdates  = 200
	mostStuck    = 5
	mostRefusals = 5
)

// A minimisation is the method of multipliers in progress.
type minimisation struct {
	*lagrangian
	controls
	from []float64 // where the last run began

	// gap is how far the last update of the multipliers shifted any constraint.
	// It vanishes at a solution.
	gap      float64
	updates  int
	stuck    int // updates in a row that left the gap as it was
	crawled  int // runs in a row that ended under way
	refusals int // by the verdict

	// Of a search for a feasible point.
	searched         int // runs
	earlier          []term
	earlierViolation float64
}

// minimise runs GERUN again and again, until the point passes or nothing helps.
func (l *lagrangian) minimise() (end ending, err error) {
	m := minimisation{
		lagrangian: l, from: make([]float64, len(l.y)), gap: 1,
		// Only the end of the path matters, so it may be followed loosely.
		controls: controls{kind: gerun.Symmetric, h: 100, rel: 0.5, gam: restDistance},
	}
	for end == goOn && err == nil {
		end, err = m.run()
	}
	return end, err
}

// run makes one run, and prepares for the next.
func (m *minimisation) run() (ending, error) {
	m.rescale()
	infeasibility, halfSquares := m.infeasibility(), m.halfSquares
	// Far out, a violation that is small in units may be large in fact, or in its effect on f.
	met, near := infeasibility <= smallGap, m.distance() < math.Sqrt(farAway)
	m.feasible = m.feasible || met && near
	if m.ignoreF && met && (near || m.inequalitiesHold()) {
		return restored, nil
	}
	if m.ignoreF && m.noNearer() {
		return stopped, nil
	}
	copy(m.from, m.y)
	m.quietSteps, m.enough = 0, m.looseness()
	run, err := m.integrate(m, m.controls)
	if err != nil {
		return stopped, err
	}
	m.h = 16 * run.H // a rejection costs far less than a step
	// A fit that gains little in a whole run has residuals too large for /13/.
	m.f.exact = m.f.M > 0 && run.Stop == gerun.BudgetSpent && m.halfSquares > 0.99*halfSquares
	return m.review(run.Stop, infeasibility)
}

// noNearer reports whether the search for a feasible point has all but stopped
// gaining. It measures in fixed units, those of the last such check.
func (m *minimisation) noNearer() bool {
	if m.searched++; m.searched%longCrawl != 1 {
		return false
	}
	if m.earlier != nil && m.squaredViolation(m.earlier) > 0.9*m.earlierViolation {
		return true
	}
	m.earlier = slices.Clone(m.terms)
	m.earlierViolation = m.squaredViolation(m.earlier)
	return false
}

// review looks at the end of a run, given the infeasibility at its start.
func (m *minimisation) review(stop gerun.Stop, infeasibility float64) (ending, error) {
	switch {
	case m.steps >= m.lastStep && m.crawled >= longCrawl:
		return crawling, nil
	case m.steps >= m.lastStep:
		return stopped, nil
	case m.infeasibility() > max(2*infeasibility, fence) && m.weight < mostWeight:
		copy(m.y, m.from) // f overpowered the constraints
		m.weight *= 10
		return goOn, nil
	case !m.ignoreF && (stop != gerun.AtRest || m.refusals > 0) && m.ranAway(1):
		return ranAway, nil
	case stop == gerun.NotFinite:
		return stopped, nil
	case stop == gerun.BudgetSpent && m.apart(m.from, m.y) > trembling:
		m.crawled++
		return goOn, nil
	}
	m.crawled = 0
	return m.atRest()
}

// looseness returns a velocity below which it is better to update the
// multipliers than to go on.
func (m *minimisation) looseness() float64 {
	if len(m.terms) == 0 || m.refusals > 0 {
		return 0
	}
	return max(min(m.gap, 0.1), m.margin) / 10
}

// atRest updates the multipliers, and asks for the verdict once they stand still.
func (m *minimisation) atRest() (ending, error) {
	earlier := m.gap
	m.gap = m.updateMultipliers()
	lagging := m.updates > 0 && m.gap > smallGap
	if lagging && m.gap > earlier/4 {
		m.weight *= 10
	}
	if m.stuck++; !lagging || m.gap < 0.9*earlier {
		m.stuck = 0
	}
	if m.updates++; m.updates == mostUpdates || m.stuck == mostStuck || m.weight > mostWeight {
		return stopped, nil
	}
	closed := m.gap < closedGap || m.gap < smallGap && m.gap > earlier/2
	if closed && m.margin < lastMargin && !m.ignoreF {
		return m.consult()
	}
	m.gam = min(m.gam, max(m.gap/100, leastDistance))
	m.narrow(m.gap / 10)
	return goOn, nil
}

// narrow lets the path nearer to the walls, as a larger β does in the paper.
func (m *minimisation) narrow(least float64) {
	m.margin = min(m.margin, max(m.margin/10, least, leastMargin))
}

// curable are the faults that greater accuracy may remove.
var curable = []legacy.Status{legacy.Infeasible, legacy.NotStationary, legacy.WrongSign}

// consult asks for the verdict, and answers a refusal.
func (m *minimisation) consult() (ending, error) {
	if err := m.judge(); err != nil {
		return stopped, err
	}
	m.refusals++
	// The sum of squares of a system has true minima that are no roots.
	again := slices.Contains(curable, m.verdict.Status) || m.verdict.Status == legacy.NotRoot && m.refusals == 1
	if !again || m.refusals == mostRefusals {
		return judged, nil
	}
	m.gam = max(m.gam/1000, leastDistance)
	m.narrow(0)
	return goOn, nil
}
