package adapt

import (
	"slices"

	"gonum.org/v1/gonum/mat"
)

// A stamp is the point at which a result was computed. NLPG asks for a vector
// or a matrix piece by piece, and one evaluation should serve them all.
type stamp []float64

// renew reports whether the result must be computed for x. The first piece
// always renews it, since the user may have changed the function's data.
func (s *stamp) renew(x []float64, first bool) bool {
	if !first && slices.Equal(*s, x) {
		return false
	}
	*s = append((*s)[:0], x...)
	return true
}

func zeroed(x []float64, n int) []float64 {
	x = slices.Grow(x[:0], n)[:n]
	clear(x)
	return x
}

type scalar struct {
	Function
	gradAt, hessAt stamp
	grad           []float64
	hess           mat.SymDense
}

func (s *scalar) gradient(x []float64, first bool) []float64 {
	if s.gradAt.renew(x, first) {
		s.grad = zeroed(s.grad, len(x))
		s.computeGradient(s.grad, x)
	}
	return s.grad
}

func (s *scalar) computeGradient(grad, x []float64) {
	clear(grad)
	if s.Grad != nil {
		s.Grad(grad, x)
		return
	}
	differentiate(mat.NewDense(1, len(x), grad), func(v, x []float64) { v[0] = s.Func(x) }, x, closeAgreement)
}

func (s *scalar) hessianRow(dv []float64, row int, x []float64) {
	if s.hessAt.renew(x, row == 0) {
		s.hess.Reset()
		s.hess.ReuseAsSym(len(x))
		s.computeHessian(x)
	}
	for k := range row + 1 {
		dv[k] = s.hess.At(row, k)
	}
}

func (s *scalar) computeHessian(x []float64) {
	if s.Hess != nil {
		s.Hess(&s.hess, x)
		return
	}
	rows := mat.NewDense(len(x), len(x), nil)
	differentiate(rows, s.computeGradient, x, looseAgreement)
	for i := range x {
		for k := range i + 1 {
			s.hess.SetSym(i, k, (rows.At(i, k)+rows.At(k, i))/2)
		}
	}
}

type vector struct {
	Vector
	m                    int // negative for a square system
	valuesAt, jacobianAt stamp
	values               []float64
	jacobian             mat.Dense
}

func (v *vector) length(x []float64) int {
	if v.m < 0 {
		return len(x)
	}
	return v.m
}

func (v *vector) value(i int, x []float64) float64 {
	if v.valuesAt.renew(x, i == 0) {
		v.values = zeroed(v.values, v.length(x))
		v.Func(v.values, x)
	}
	return v.values[i]
}

func (v *vector) row(i int, x []float64) []float64 {
	if v.jacobianAt.renew(x, i == 0) {
		v.jacobian.Reset()
		v.jacobian.ReuseAs(v.length(x), len(x))
		if v.Jacobian != nil {
			v.Jacobian(&v.jacobian, x)
		} else {
			differentiate(&v.jacobian, v.Func, x, closeAgreement)
		}
	}
	return v.jacobian.RawRowView(i)
}
