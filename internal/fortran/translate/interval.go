package translate

import "math"

// An interval holds the integers from least to most.
type interval struct{ least, most int64 }

const (
	ordinaryMax = math.MaxInt32 - 1<<16
	countingMax = 4 // the largest step of a count
)

var (
	nothing    = interval{1, 0}
	ordinary   = interval{-ordinaryMax, ordinaryMax}
	everything = interval{math.MinInt32, math.MaxInt32}
	halfword   = interval{math.MinInt16, math.MaxInt16}
)

func (a interval) isEmpty() bool { return a.least > a.most }

func (a interval) within(b interval) bool {
	return a.isEmpty() || b.least <= a.least && a.most <= b.most
}

func (a interval) fits() bool { return a.within(everything) }

func (a interval) magnitude() int64 { return max(-a.least, a.most) }

func (a interval) union(b interval) interval {
	if a.isEmpty() {
		return b
	} else if b.isEmpty() {
		return a
	}
	return interval{min(a.least, b.least), max(a.most, b.most)}
}

func (a interval) negated() interval { return interval{-a.most, -a.least} }

func (a interval) plus(b interval) interval {
	if b.magnitude() > a.magnitude() {
		a, b = b, a
	}
	sum := interval{a.least + b.least, a.most + b.most}
	if b.magnitude() <= countingMax && a.most == ordinaryMax {
		sum.most = a.most
	}
	if b.magnitude() <= countingMax && a.least == -ordinaryMax {
		sum.least = a.least
	}
	return sum
}

func (a interval) times(b interval) interval {
	p, q, r, s := a.least*b.least, a.least*b.most, a.most*b.least, a.most*b.most
	return interval{min(p, q, r, s), max(p, q, r, s)}
}

func (a interval) over(b interval) interval {
	if b.least <= 0 {
		return interval{-a.magnitude(), a.magnitude()}
	}
	return interval{min(a.least/b.least, a.least/b.most), max(a.most/b.least, a.most/b.most)}
}

// widened returns a bound for b that jumps ahead where b is wider than a.
func (a interval) widened(b interval) interval {
	for _, limit := range []interval{ordinary, everything} {
		if b.least < a.least && b.least >= limit.least {
			a.least = limit.least
		}
		if b.most > a.most && b.most <= limit.most {
			a.most = limit.most
		}
	}
	return a
}
