package check

import (
	"fmt"
	"math"
	"slices"
)

// tabulate keeps every value at y, which is point number p.
func (c *checker) tabulate(p int, y []float64) {
	for index := 1; index <= c.last(); index++ {
		c.values[index-1][p] = c.value(index, y)
	}
}

// checkOrder asks for the values at the start again, after those at other points
// and in the reverse order. That shows a routine that counts on the order of the calls.
func (c *checker) checkOrder() {
	for index := c.last(); index >= 1; index-- {
		e, values := entry{index: index}, c.values[index-1]
		noise := 0x1p-40 * math.Abs(values[1]-values[0])
		if again := c.value(index, c.at); differ(values[0], again, noise) {
			c.skipped[index] = true
			c.fault(Inconsistent, e, "%s is %.10g, and after other calls %.10g at the same point: the routine depends on their order",
				c.name(e), values[0], again)
		}
	}
}

// counts says what the counts ask for.
func (c *checker) counts() string {
	rows := fmt.Sprintf("N = %d", c.N)
	if c.M > 0 {
		rows = fmt.Sprintf("M = %d", c.M)
	}
	return fmt.Sprintf("%s and MIN+MOUT+MEQ = %d make INDEX run to %d", rows, c.MTOT(), c.last())
}

// findExcess looks for last indices that the routine does not know. For those it
// sets nothing, or runs on into its first case, or takes its last for a default.
func (c *checker) findExcess(points int) {
	if first := c.lastRun(1, c.setsNothing); first <= c.last() {
		c.excess(first, "nothing is set")
		return
	}
	if points < 2 {
		return
	}
	first, model := c.lastRun(2, func(index int) bool { return c.repeats(index, 1) }), 1
	if first > c.last() {
		first = c.lastRun(2, func(index int) bool { return c.repeats(index, index-1) })
		model = first - 1
	}
	why := fmt.Sprintf("every answer is that of INDEX = %d", model)
	switch {
	case first > c.last():
	case first > c.M:
		c.excess(first, why)
	case model == 1 || first < c.last(): // residuals may be alike, as observations may
		c.warn(Counts, entry{index: first}, "%s, but from %d on %s", c.counts(), first, why)
	}
}

// lastRun returns the least index, not below from, such that it and all after
// it pass the test. That is one past the last if none does.
func (c *checker) lastRun(from int, test func(index int) bool) int {
	first := c.last() + 1
	for first > from && test(first-1) {
		first--
	}
	return first
}

func (c *checker) excess(first int, why string) {
	c.fault(Counts, entry{index: first}, "%s, but from %d on %s", c.counts(), first, why)
	for index := first; index <= c.last(); index++ {
		c.skipped[index] = true
	}
}

func (c *checker) setsNothing(index int) bool {
	if !isBlank(c.values[index-1][0]) {
		return false
	}
	c.call(index, -1, c.at, blank)
	return !slices.ContainsFunc(c.dv, func(x float64) bool { return !isBlank(x) })
}

// repeats reports whether two indices give the same values and answer ICON = 1
// alike. A constraint may well equal an element of the gradient, but ICON = 1
// asks them for different things.
func (c *checker) repeats(index, other int) bool {
	values := c.values[index-1]
	if values != c.values[other-1] || values[0] == values[1] {
		return false
	}
	v, dv := c.call(index, 1, c.at, blank), slices.Clone(c.dv)
	same := func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }
	// With M = 0, a row is longer than the one before, and may equal it as far as that goes.
	return same(v, c.call(other, 1, c.at, blank)) && slices.EqualFunc(dv, c.dv, same) && (c.M != 0 || index > c.N || isBlank(dv[index-1]))
}

// checkCounts ends a check with what the counts may have left out.
func (c *checker) checkCounts(all [][]float64) {
	c.reportUndecided()
	if len(all) == 1 {
		c.warn(Unverified, entry{}, "only the start was checked: no point near it was found at which every value is defined")
		return
	}
	if j := slices.Index(c.matters, false); j >= 0 && len(c.skipped) == 0 && c.M != 0 {
		c.warn(Counts, entry{}, "nothing depends on Y(%d) near the start; is N = %d too large?", j+1, c.N)
	}
	var beyond [points]float64
	failure := c.try(func() {
		for p, y := range all {
			beyond[p] = c.value(c.last()+1, y)
		}
	})
	if failure == nil && finite(beyond[0]) && beyond[0] != beyond[1] && !slices.Contains(c.values, beyond) {
		c.warn(Counts, entry{index: c.last() + 1}, "%s, but the routine has a further value for this one", c.counts())
	}
}
