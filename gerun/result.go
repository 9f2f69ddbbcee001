package gerun

import "fmt"

// Stop is the reason why a run ended. Its numbers are those of KSTOP in the
// FORTRAN reference.
type Stop int

// The reasons. None of them says that y solves any problem.
const (
	AtRest       Stop = iota + 1 // the distance still to go is under GAM·(1+‖y‖)
	ReachedXEND                  // t reached XEND
	StepTooSmall                 // no step of HMIN or more is acceptable
	BudgetSpent                  // MaxSteps steps were taken
	Diverged                     // ‖y‖ grew by a factor of 1e15
	Stalled                      // 200 steps together moved y less than GAM·(1+‖y‖)
	NotFinite                    // f, ∂f/∂t or A is undefined or beyond 1e65 at y
	Failed                       // FUN, AMAT or the eigen-solver gave an error
	Canceled                     // the context ended
)

var stopNames = [...]string{
	AtRest: "at-rest", ReachedXEND: "reached-xend", StepTooSmall: "step-too-small",
	BudgetSpent: "budget-spent", Diverged: "diverged", Stalled: "stalled",
	NotFinite: "not-finite", Failed: "failed", Canceled: "canceled",
}

func (s Stop) String() string {
	if s < AtRest || s > Canceled {
		return fmt.Sprintf("Stop(%d)", int(s))
	}
	return stopNames[s]
}

// Result tells how a run ended.
type Result struct {
	Stop     Stop
	T        float64 // the time of the last accepted point
	H        float64 // the step that would have been tried next
	Steps    int     // accepted steps
	Rejected int     // rejected trials
}

// A Step is one trial, as an observer sees it. The start is shown first, as an
// accepted step with Number and H zero.
type Step struct {
	Number   int // counts accepted steps; a rejected trial has the number it would have got
	Accepted bool
	T        float64   // where the trial ends
	H        float64   // its length
	Y        []float64 // the point that it reached; read it only, and only during the call
	// Estimate is ‖e‖ over its bound, so above 1 for a rejected trial. It is −1
	// when the trial left the domain of f or overflowed.
	Estimate float64
}
