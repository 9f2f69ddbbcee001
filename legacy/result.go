package legacy

import (
	"fmt"
	"math"

	"example.com/nlpg/gerun"
)

// Result tells where a solve ended, and what that point is.
type Result struct {
	Y []float64 // the last accepted point
	// Why and when GERUN stopped. Stopping is not success; Converged is.
	gerun.Result
	Verdict

	Q     float64 // the weight q(t) at the end; 0 without constraints
	Calls int     // of EQMAT, the verdict's included
	// Change is f at Y less f at the start, by quadrature of the gradient unless
	// M > 0. It is NaN for a system, and if the quadrature fails.
	Change float64
	Method Method // as it was used
}

// Beyond this q, the width 1/α of the penalty is lost in rounding.
const precisionLimit = 35

// Advice names the likely cause of a failure, and what to try. It is empty
// after success.
func (r Result) Advice() string {
	constrained := len(r.Constraints) > 0
	switch {
	case r.Converged || r.Status == Unjudged:
		return ""
	case r.Status == Undefined || r.Stop == gerun.NotFinite:
		return "EQMAT or the penalty is not finite at the last point. Check the counts M, MIN, MOUT and MEQ against EQMAT, " +
			"and keep the path inside the domain of f by constraints in MIN."
	case r.Status == Plateau:
		return "An exponential has probably underflowed. Start nearer to the solution."
	case r.Status == Saddle && r.Method.MT != 0:
		return "The Newton flow is drawn to saddles and maxima as much as to minima. Try MT = 0."
	case r.Status == Saddle:
		return "The path began on a ridge, and symmetry kept it there. Move the start a little."
	case r.Status == WrongSign:
		return "The exterior term /6/ also attracts from the feasible side, so the path can stick to a constraint. " +
			"Count the inequalities that hold at the start in MIN, or start elsewhere."
	case r.Method.MT != 0 && r.Stop != gerun.AtRest && r.Q < precisionLimit:
		return r.newtonAdvice()
	case r.Stop == gerun.Diverged && constrained:
		return "The penalty function is unbounded below while q is small (with QB = 0 there is no penalty at t = 0), " +
			"or f is unbounded on the feasible set. Raise QB, scale f down, or count bounds in MIN."
	case r.Stop == gerun.Diverged:
		return "The path ran away: f is unbounded below or, for a system, the flow is unstable. Start elsewhere; for a system try MT = -1."
	case r.Stop == gerun.ReachedXEND:
		return "The time ran out before the path came to rest. Raise XEND."
	case constrained:
		return r.penaltyAdvice()
	}
	return r.integrationAdvice()
}

func (r Result) newtonAdvice() string {
	switch {
	case r.Stop == gerun.BudgetSpent && r.H > 1e-6:
		return r.integrationAdvice()
	case r.Status == NotRoot:
		return "The Newton flow ends where the Jacobian is singular. Set AL above 0, start elsewhere, or minimise the squares with M = N."
	}
	return "The Newton flow ends where F'' is singular, and F'' changes sign on the way to each sharp constraint. " +
		"Try MT = 0, or AL above 0."
}

func (r Result) penaltyAdvice() string {
	largest := r.Constraints[0]
	for _, c := range r.Constraints {
		if math.Abs(c.Multiplier) > math.Abs(largest.Multiplier) {
			largest = c
		}
	}
	multiplier := math.Abs(largest.Multiplier)
	switch {
	case r.Status == Infeasible && multiplier > min(r.Q, precisionLimit) && (r.Q > precisionLimit || r.Stop == gerun.AtRest):
		return fmt.Sprintf("The penalty /6/ holds a constraint only once q exceeds its multiplier, about %.3g for %s, "+
			"and exp(q) outruns the precision near q = %d; q reached %.3g. Scale f down or that constraint up.",
			multiplier, largest.Name, precisionLimit, r.Q)
	case r.Q > precisionLimit && r.Status == Infeasible:
		return fmt.Sprintf("q passed %d, where exp(q) outruns the precision, with a constraint still violated. "+
			"The constraints may conflict, or a multiplier exceeds q. Scale f down, lower QA, or start elsewhere.", precisionLimit)
	case r.Q > precisionLimit:
		return fmt.Sprintf("q passed %d, where exp(q) outruns the precision, before the path arrived. "+
			"Lower QA, or run with QA = 0 and QB = 5, 15 and 25 in turn, each from the last result.", precisionLimit)
	case r.Method.QA == 0 && r.Stop == gerun.AtRest:
		return "With QA = 0 the path ends at the minimum of one penalty function, about exp(-QB) from the solution. " +
			"Run again from this point with a larger QB."
	case r.Stop == gerun.BudgetSpent && r.Q > 10:
		return "The path crawls along a sharp, curved penalty. Begin with a smaller QB or QA, or allow more steps."
	}
	return r.integrationAdvice()
}

func (r Result) integrationAdvice() string {
	switch {
	case r.Stop == gerun.BudgetSpent && r.H >= r.Method.HMAX:
		return "The steps were held at HMAX, so the path barely moved: f is very flat or badly scaled. Raise HMAX, or scale the variables."
	case r.Stop == gerun.BudgetSpent:
		return "The budget of steps ran out. Allow more, or go on from this point."
	case r.Stop == gerun.StepTooSmall:
		return "The flow needs steps below HMIN: the problem is badly scaled, or the derivatives are wrong. Check EQMAT, then lower HMIN."
	}
	return "GERUN could move no further, yet the point fails the check. The problem is badly scaled, or the derivatives are wrong. " +
		"Check EQMAT, then lower GAM or scale the variables."
}
