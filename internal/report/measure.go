package report

import (
	"cmp"
	"math"
	"math/bits"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"example.com/nlpg/amnlp"
	"example.com/nlpg/funlp"
	"example.com/nlpg/internal/kernel"
	"example.com/nlpg/internal/protocol"
	"example.com/nlpg/internal/report/chart"
	"example.com/nlpg/legacy"
)

// A survey is a run, with what was measured along its path.
type survey struct {
	Run
	Name  string // tells it from the other run; empty if there is none
	Color chart.Color
	path  []point
}

// A point is an accepted step. What could not be measured there is NaN, or nil.
type point struct {
	sample
	violation      float64
	gradient       float64 // ‖F′‖, or what stands for it: see gradientName
	q, alpha, beta float64
	spectrum       []float64 // ascending; a complex eigenvalue has its modulus, and the sign of its real part
}

func newSurvey(run Run, place, of int) *survey {
	s := &survey{Run: run, Color: runColors[place]}
	if of > 1 {
		s.Name = [...]string{"first run", "second run"}[place]
	}
	nan := math.NaN()
	for _, step := range run.Record.accepted.samples() {
		s.path = append(s.path, point{sample: step, violation: nan, gradient: nan, q: nan, alpha: nan, beta: nan})
	}
	s.withProbe(s.measureSlopes)
	s.withProbe(s.measureSpectra)
	if s.Auto != nil && s.shape().MTOT() > 0 {
		s.withProbe(s.measureStationarity)
	}
	return s
}

// coarseToFine returns at most limit points of the path, in such an order that
// wherever time runs out, those done are evenly spread.
func (s *survey) coarseToFine(limit int) []*point {
	order := make([]int, len(s.path))
	for i := range order {
		order[i] = i
	}
	rank := func(i int) int {
		if i == len(s.path)-1 {
			return -bits.UintSize - 1
		}
		return -bits.TrailingZeros(uint(i))
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(rank(i), rank(j)) })
	var points []*point
	for _, i := range order[:min(limit, len(order))] {
		points = append(points, &s.path[i])
	}
	return points
}

// penalty is F, or f alone for the automatic driver, whose own penalty differs from run to run.
func (s *survey) penalty(p probe) amnlp.Penalty {
	shape := s.shape()
	f := amnlp.Penalty{N: shape.N, M: shape.M, EQMAT: p.eqmat}
	if s.penalised() {
		f.MIN, f.MOUT, f.MEQ = shape.MIN, shape.MOUT, shape.MEQ
		f.QA, f.QB, f.QT = s.Method.QA, s.Method.QB, p.schedule
	}
	return f
}

func (s *survey) measureSlopes(p probe) {
	flow, err := funlp.New(s.penalty(p), 0, 0, nil)
	if err != nil {
		return
	}
	caller, gradient := protocol.NewCaller(s.shape(), p.eqmat), make([]float64, len(s.Start))
	for _, at := range s.coarseToFine(len(s.path)) {
		p.try(at.y, func(y []float64) error {
			at.violation = violation(caller, y)
			if s.penalised() {
				at.q, at.alpha, at.beta = p.schedule(at.t, s.Method.QA, s.Method.QB)
			} else if caller.MTOT() > 0 {
				return nil // see measureStationarity
			}
			if err := flow.Gradient(at.t, y, gradient); err != nil {
				return err
			}
			at.gradient = floats.Norm(gradient, 2)
			return nil
		})
	}
}

func violation(c *protocol.Caller, y []float64) (worst float64) {
	for k := range c.MTOT() {
		v := c.Constraint(k, y)
		if c.IsEquality(k) {
			worst = max(worst, v)
		}
		worst = max(worst, -v)
	}
	return worst
}

// measureStationarity finds the verdict's residual, which vanishes at a
// solution under constraints as the gradient of f does not.
func (s *survey) measureStationarity(p probe) {
	problem := s.Problem
	problem.EQMAT = p.eqmat
	for _, at := range s.coarseToFine(s.decompositions() / 4) {
		p.try(at.y, func(y []float64) error {
			verdict, err := legacy.Verify(problem, y)
			if err == nil && verdict.Status != legacy.Undefined {
				at.gradient = verdict.Residual
			}
			return err
		})
	}
}

// decompositions is the number of N×N eigenproblems that fit into a few
// seconds. Unlike a call of the deck, one cannot be cut short.
func (s *survey) decompositions() int {
	work := math.Pow(float64(len(s.Start)), 3)
	if s.Problem.M < 0 {
		work *= 10
	}
	return int(min(3e9/work, maxSamples))
}

func (s *survey) measureSpectra(p probe) {
	matrix, err := amnlp.New(s.penalty(p))
	points := s.coarseToFine(min(s.decompositions(), 300))
	if err != nil || len(points) == 0 {
		return
	}
	n := len(s.Start)
	a := make([]float64, n*n)
	for _, at := range points {
		if p.try(at.y, func(y []float64) error { return matrix.Hessian(at.t, y, n, a) }) && kernel.Finite(a) {
			at.spectrum = eigenvalues(n, a, s.Problem.M >= 0)
		}
	}
}

func eigenvalues(n int, a []float64, symmetric bool) []float64 {
	if symmetric {
		var e mat.EigenSym
		if !e.Factorize(mat.NewSymDense(n, a), false) {
			return nil
		}
		return e.Values(nil)
	}
	var e mat.Eigen
	if !e.Factorize(mat.NewDense(n, n, a), mat.EigenNone) {
		return nil
	}
	var values []float64
	for _, v := range e.Values(nil) {
		values = append(values, math.Copysign(cmplx.Abs(v), real(v)))
	}
	slices.Sort(values)
	return values
}

// maxDigits is about what REAL*8 holds, in either arithmetic.
const maxDigits = 16

// digits returns the number of decimal digits in which two points agree,
// counted from the first digit of the largest variable.
func digits(a, b []float64) float64 {
	inf := math.Inf(1)
	gap := floats.Distance(a, b, inf)
	if gap == 0 {
		return maxDigits
	}
	return min(max(-math.Log10(gap/max(floats.Norm(a, inf), floats.Norm(b, inf))), 0), maxDigits)
}
