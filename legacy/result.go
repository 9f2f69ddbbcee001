package legacy

import "example.com/nlpg/gerun"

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
