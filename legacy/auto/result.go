package auto

import (
	"example.com/nlpg/gerun"
	"example.com/nlpg/legacy"
)

// Unbounded is the status when the path runs away through feasible points with f
// still falling: f has no lower bound, or reaches it only at infinity.
const Unbounded legacy.Status = "unbounded"

// Result tells where the driver ended, and how it came there.
//
// After a failure, Y is the best point at which any attempt ended. Steps,
// Rejected and Calls are totals. Stop says why that attempt ended, and T and H
// are those of its last run. Q and Method are zero, since no one set of
// parameters was used.
type Result struct {
	legacy.Result
	Runs []Run // of GERUN, in order; an observer sees Runs[0] as run 1

	advice string
}

// A Run is one run of GERUN, from t = 0. It is short: [gerun.BudgetSpent] means
// only that the driver then looked at the point, and [gerun.AtRest] that the
// point was near enough to rest for the driver's purpose.
type Run struct {
	// Flow says which differential equation was integrated, in the paper's terms.
	// Consecutive runs that differ only in weights and multipliers share it.
	Flow string
	gerun.Result
	Violation float64 // of the most violated constraint at its end, in the user's units
}

// Advice names the likely cause of a failure, and what to try. It is empty
// after success.
func (r Result) Advice() string { return r.advice }
