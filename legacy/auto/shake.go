package auto

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// A shaker gives random directions, the same in every solve. Each is followed
// by its opposite, so that both sides of a ridge are tried.
type shaker struct {
	random    *rand.Rand
	direction []float64
	given     int
}

func newShaker(n int) shaker {
	return shaker{random: rand.New(rand.NewPCG(1981, 15)), direction: make([]float64, n)}
}

func (s *shaker) next() []float64 {
	if s.given++; s.given%2 == 0 {
		floats.Scale(-1, s.direction)
		return s.direction
	}
	for i := range s.direction {
		s.direction[i] = 2*s.random.Float64() - 1
	}
	return s.direction
}

// shake moves each variable by up to a share of its size; by less, if need be,
// to stay where the problem is defined.
func (d *driver) shake(share float64) {
	const tries = 40
	d.resize(d.y)
	trial := make([]float64, len(d.y))
	for range tries {
		copy(trial, d.y)
		for i, v := range d.shaker.next() {
			// One by one, since in a corner of /1/ few directions lead inside.
			if trial[i] += share * d.size[i] * v; d.eqmat.Breached(trial) >= 0 {
				trial[i] = d.y[i]
			}
		}
		if d.defined(trial) {
			copy(d.y, trial)
			return
		}
		share *= 0.7
	}
}
