package auto

import (
	"gonum.org/v1/gonum/floats"

	"example.com/nlpg/amnlp"
	"example.com/nlpg/funlp"
	"example.com/nlpg/gerun"
)

// newtonFlow is FUNLP with MT = −1. Unlike the gradient flow it is not slowed by
// a narrow valley, since every residual falls at the same rate along it.
type newtonFlow struct {
	*driver
	funlp *funlp.Flow
	a2    []float64
}

// newton follows the Newton flow from d.y for as long as it makes headway.
func (d *driver) newton() (gerun.Stop, error) {
	const (
		runs = 10
		h    = 32 // a whole step of Newton's method, all but exp(−h)
		// The residuals fall as exp(−t), so a run this short is caught at a singular matrix.
		leastTime = 0.01
	)
	n := len(d.y)
	routine, err := funlp.New(amnlp.Penalty{N: n, M: d.problem.M, EQMAT: d.problem.EQMAT}, -1, 0, nil)
	if err != nil {
		return 0, err
	}
	f := newtonFlow{d, routine, make([]float64, n*n)}
	c := controls{kind: gerun.Diagonal, h: h, rel: 0.25, gam: restDistance}
	if d.problem.IsSystem() {
		c.gam = 10 * leastDistance // the verdict's bound on a residual is absolute
	}
	from := make([]float64, n)
	for range runs {
		d.resize(d.y)
		copy(from, d.y)
		run, err := d.integrate(f, c)
		switch {
		case err != nil || run.Stop != gerun.BudgetSpent || d.steps >= d.lastStep:
			return run.Stop, err
		case run.T < leastTime:
			return gerun.StepTooSmall, nil
		case d.apart(from, d.y) < trembling:
			return gerun.Stalled, nil
		case d.ranAway(1):
			return gerun.Diverged, nil
		}
	}
	return gerun.BudgetSpent, nil
}

func (f newtonFlow) describe() string {
	if f.problem.M > 0 {
		return "the Newton flow /9/ with the matrix /13/"
	}
	return "the Newton flow /14/"
}

func (f newtonFlow) velocity(y, v []float64) error {
	err := f.funlp.FUNLP(0, y, v, len(y), f.a2)
	floats.Div(v, f.size)
	return err
}

func (f newtonFlow) jacobian(y, a []float64, _ int) error {
	for i := range y {
		a[i] = -1
	}
	return nil
}
