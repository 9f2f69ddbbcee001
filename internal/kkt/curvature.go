package kkt

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/nlpg/internal/kernel"
)

// Lengths of the probes that look past the second derivatives.
const (
	shortProbe = 1e-5
	longProbe  = 1e-3
)

// secondOrder looks for a feasible direction in which f falls from a
// stationary point.
func (j *judge) secondOrder(binding face) Outcome {
	// A weak constraint touches the point but does not hold it, so a direction
	// may leave it on its feasible side.
	var weak []constraint
	for _, c := range j.active {
		if !c.equality && c.force <= DistanceTolerance*floats.Norm(j.curve(c.normal), 2)+1e-9*floats.Norm(j.gradient, 2) {
			weak = append(weak, c)
		}
	}
	f := binding
	if len(weak) > 0 {
		f = j.faceOf(func(c constraint) bool { return !includes(weak, c) })
	}
	if len(f.modes) == 0 {
		return Passed
	}
	flat := (1e-9+10*j.distance)*j.hessianTerms + j.hessianError
	direction, found := j.negativeCurvature(f, weak, flat)
	if !found {
		direction, found = j.probe(f, weak, flat)
	}
	if found {
		j.Descent = floats.MulTo(make([]float64, j.N), direction, j.size)
		return Saddle
	}
	if j.onPlateau() {
		return Flat
	}
	return Passed
}

func includes(set []constraint, c constraint) bool {
	return slices.ContainsFunc(set, func(other constraint) bool { return other.index == c.index })
}

// negativeCurvature searches the cone of directions that the weak constraints
// allow. The least curvature on a cone is an eigenvalue of one of its faces,
// and a face without a negative eigenvalue has no smaller face with one.
// If the search outgrows its budget the point is not passed.
func (j *judge) negativeCurvature(top face, weak []constraint, flat float64) (direction []float64, found bool) {
	budget := 10 + 2_000_000/(j.N*j.N)
	var search func(f face, first int) ([]float64, bool)
	search = func(f face, first int) ([]float64, bool) {
		for i := 0; i < len(f.modes) && !(f.curvatures[i] >= -flat); i++ {
			for _, d := range bothWays(f.modes[i]) {
				if !slices.ContainsFunc(weak, func(c constraint) bool { return floats.Dot(c.normal, d) < -1e-9 }) {
					return d, true
				}
			}
		}
		for k := first; k < len(weak) && len(f.modes) > 0 && f.curvatures[0] < -flat; k++ {
			if budget--; budget < 0 {
				return f.modes[0], true
			}
			smaller := j.faceOf(func(c constraint) bool { return c.index == weak[k].index || includes(f.held, c) })
			if d, ok := search(smaller, k+1); ok {
				return d, true
			}
		}
		return nil, false
	}
	return search(top, 0)
}

func bothWays(d []float64) [][]float64 {
	return [][]float64{d, floats.ScaleTo(make([]float64, len(d)), -1, d)}
}

// probe tries the directions about which the Hessian says too little: the
// flat modes, some mixtures of them, and the weakest mode, which may be an
// inflection that the point has not quite reached.
func (j *judge) probe(f face, weak []constraint, flat float64) (direction []float64, found bool) {
	const most = 8
	var level [][]float64
	for i, curvature := range f.curvatures {
		if math.Abs(curvature) <= flat {
			level = append(level, f.modes[i])
		}
	}
	directions := slices.Clone(level[:min(len(level), most)])
	if len(level) > 1 {
		inward := make([]float64, j.N)
		for _, c := range weak {
			floats.Add(inward, c.normal)
		}
		directions = append(directions, j.mixture(level, func(mode []float64) float64 { return floats.Dot(mode, inward) }))
		random := rand.New(rand.NewPCG(1, 1))
		for range most {
			directions = append(directions, j.mixture(level, func([]float64) float64 { return random.NormFloat64() }))
		}
	}
	length := longProbe
	if len(level) == 0 {
		directions, length = f.modes[:1], shortProbe
	}
	noise, _ := j.gradientNoise(make([]float64, j.N))
	for _, line := range directions {
		threshold := 10 * (math.Abs(floats.Dot(line, j.residual)) + absDot(line, noise))
		for _, d := range bothWays(line) {
			if j.slopeAt(d, length) < -threshold && j.slopeAt(d, length/2) < -threshold {
				return d, true
			}
		}
	}
	return nil, false
}

func (j *judge) mixture(modes [][]float64, weight func(mode []float64) float64) []float64 {
	sum := make([]float64, j.N)
	for _, mode := range modes {
		floats.AddScaled(sum, weight(mode), mode)
	}
	if length := floats.Norm(sum, 2); length > 0 {
		floats.Scale(1/length, sum)
	}
	return sum
}

// slopeAt returns the slope of the Lagrangian along d at some length from the
// point, or NaN if that place is less feasible than the point.
func (j *judge) slopeAt(d []float64, length float64) float64 {
	point := j.moved(d, length)
	if j.Breached(point) >= 0 {
		return math.NaN()
	}
	slack := make([]float64, len(j.Values))
	for _, c := range j.active {
		slack[c.index] = j.violation(c.index) + 100*kernel.Eps*c.slope
	}
	for k := range j.Values {
		v := j.Constraint(k, point)
		if !(v >= -slack[k]) || j.IsEquality(k) && v > slack[k] {
			return math.NaN()
		}
	}
	return floats.Dot(j.lagrangianGradient(point), d)
}

// onPlateau recognises derivatives that have underflowed to zero: all of them,
// or those of one parameter of an imperfect fit. With constraints, a constant f
// is a fair way to ask for a feasible point.
func (j *judge) onPlateau() bool {
	if j.MTOT() > 0 || j.M > 0 && j.HalfSquares == 0 {
		return false
	}
	dead := 0
	for k := range j.N {
		axis := make([]float64, j.N)
		axis[k] = 1
		if j.gradientTerms[k] == 0 && j.hessian.At(k, k) == 0 && j.slopeAt(axis, longProbe) == 0 {
			dead++
		}
	}
	return dead == j.N || dead > 0 && j.M > 0
}
