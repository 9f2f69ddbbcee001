package ieee

import "math"

const (
	turn = 128 // steps of the table in a full circle

	// π, in three parts.
	pi1 = 0x1.921fb54442d18p+1
	pi2 = 0x1.1a62633145c07p-53
	pi3 = math.Pi - pi1 - pi2

	// Angles outside this range, zero among them, are left to package math.
	leastAngle, mostAngle = 0x1p-500, 0x1p30
)

// sines[k] is the sine of k steps.
var sines = func() (table [turn]wide) {
	var step [4]wide // the terms of cos, sin, −cos and −sin
	for n, term := range taylor(wide{2 * pi1 / turn, 2 * pi2 / turn}) {
		step[n%4] = step[n%4].add(term)
	}
	cosStep, sinStep := step[0].add(step[2].neg()), step[1].add(step[3].neg())
	sin, cos := wide{}, wide{hi: 1}
	for k := 1; k <= turn/4; k++ {
		sin, cos = sin.mul(cosStep).add(cos.mul(sinStep)), cos.mul(cosStep).add(sin.mul(sinStep).neg())
		table[k], table[turn/2-k], table[turn/2+k], table[turn-k] = sin, sin, sin.neg(), sin.neg()
	}
	return table
}()

func isOrdinaryAngle(x float64) bool { return leastAngle < math.Abs(x) && math.Abs(x) < mostAngle }

// sine returns the sine of x plus a number of steps.
func sine(x float64, plus int64) wide {
	k := nearest(float64(x * (turn / (2 * math.Pi))))
	second := product(k, -2*pi2/turn)
	r := sum(math.FMA(k, -2*pi1/turn, x), second.hi)
	r.lo += math.FMA(k, -2*pi3/turn, second.lo)
	s, c := sines[(int64(k)+plus)&(turn-1)], sines[(int64(k)+plus+turn/4)&(turn-1)]

	// sin(a+r) = s + c·r + s·(cos r − 1) + c·(sin r − r).
	w := float64(r.hi * r.hi)
	cosRest := w * math.FMA(w, math.FMA(w, math.FMA(w, 1.0/40320, -1.0/720), 1.0/24), -0.5)
	sinRest := math.FMA(w*r.hi, math.FMA(w, math.FMA(w, -1.0/5040, 1.0/120), -1.0/6), r.lo)
	slope := product(c.hi, r.hi)
	y := orderedSum(s.hi, slope.hi)
	small := math.FMA(c.lo, r.hi, s.lo) + slope.lo + y.lo
	return orderedSum(y.hi, math.FMA(s.hi, cosRest, math.FMA(c.hi, sinRest, small)))
}

// Sin is DSIN.
func Sin(x float64) float64 {
	if !isOrdinaryAngle(x) {
		return math.Sin(x)
	}
	return sine(x, 0).hi
}

// Cos is DCOS.
func Cos(x float64) float64 {
	if !isOrdinaryAngle(x) {
		return math.Cos(x)
	}
	return sine(x, turn/4).hi
}

// Tan is DTAN.
func Tan(x float64) float64 {
	if !isOrdinaryAngle(x) {
		return math.Tan(x)
	}
	return sine(x, 0).div(sine(x, turn/4)).hi
}

// Cotan is DCOTAN.
func Cotan(x float64) float64 {
	if !isOrdinaryAngle(x) {
		return 1 / math.Tan(x)
	}
	return sine(x, turn/4).div(sine(x, 0)).hi
}

// Asin is DARSIN. Go's own, like its Acos, loses digits near 1.
func Asin(x float64) float64 { return math.Atan2(x, math.Sqrt((1-x)*(1+x))) }

// Acos is DARCOS.
func Acos(x float64) float64 { return math.Atan2(math.Sqrt((1-x)*(1+x)), x) }
