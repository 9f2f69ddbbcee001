package auto

import "math"

// A term is one constraint's share of the augmented Lagrangian. With the value
// c, it pushes along ∇c with the force multiplier − stiffness·c.
type term struct {
	equality bool
	wall     bool // the barrier /5/ keeps c above 0

	unit       float64 // of c
	multiplier float64
	stiffness  float64
	margin     float64 // 1/β of /5/

	// At the last point that was tried.
	force float64
	rate  float64 // at which the force falls as c rises
	// earlierRate is the rate at the point before: for an accepted step, its first stage.
	earlierRate float64
}

// press finds the force for the value c, or reports that c is not allowed.
func (t *term) press(c float64) bool {
	if !finite(c) || t.wall && c <= 0 {
		return false
	}
	t.earlierRate = t.rate
	t.force, t.rate = t.multiplier-t.stiffness*c, t.stiffness
	if !t.equality {
		// Aim just inside, so that rounding leaves the inequality true in any units.
		if t.force += t.stiffness * 1e-14 * t.unit; t.force <= 0 {
			t.force, t.rate = 0, 0
		}
	}
	// The multiplier bears the load, so the barrier can be weighted to be no
	// stiffer than the penalty. The path rests at about 0.75 of the margin.
	if t.wall && c < 20*t.margin {
		z := 2 * c / t.margin
		push := 2 * t.stiffness * t.margin / math.Sinh(z)
		t.force += push
		t.rate += 2 * push / (t.margin * math.Tanh(z))
	}
	return true
}
