// Package auto does for NLPG what an operator did by hand in 1981.
package auto

import (
	"context"

	"example.com/nlpg/gerun"
	"example.com/nlpg/legacy"
)

// An Option changes a solve.
type Option func(*settings)

type settings struct {
	ctx      context.Context
	observe  func(run int, step gerun.Step)
	maxSteps int
}

// WithContext ends the solve when ctx does. The result then holds the last
// good point, and the error is the context's.
func WithContext(ctx context.Context) Option { return func(s *settings) { s.ctx = ctx } }

// WithObserver has f called with the start and every trial step of each run of
// GERUN. Runs count from 1, and step.Y is in the problem's own variables.
func WithObserver(f func(run int, step gerun.Step)) Option {
	return func(s *settings) { s.observe = f }
}

// WithMaxSteps sets the budget of accepted steps for all runs together; 0 means
// 10000 + 100·N.
func WithMaxSteps(steps int) Option { return func(s *settings) { s.maxSteps = steps } }

// Solve solves p from start, which it leaves unchanged.
func Solve(p legacy.Problem, start []float64, opts ...Option) (Result, error) {
	s := settings{observe: func(int, gerun.Step) {}}
	for _, option := range opts {
		option(&s)
	}
	var r Result
	for _, qb := range []float64{2, 5, 10, 15, 20} {
		run, err := legacy.Solve(p, start, legacy.WithPenalty(0, qb), legacy.WithContext(s.ctx), legacy.WithMaxSteps(s.maxSteps),
			legacy.WithObserver(func(step gerun.Step) { s.observe(len(r.Runs)+1, step) }))
		r.Runs = append(r.Runs, Run{"the gradient flow /8/ with QA = 0 and a rising QB", run.Result, run.Violation})
		run.Steps, run.Rejected, run.Calls = run.Steps+r.Steps, run.Rejected+r.Rejected, run.Calls+r.Calls
		if r.Result, start = run, run.Y; err != nil || run.Converged {
			return r, err
		}
	}
	return r, nil
}
