package report

import (
	"fmt"
	"math"
	"strings"

	"example.com/nlpg/legacy"
)

// A fact is one line of a run's summary.
type fact struct{ Name, Text string }

// Facts sums a run up.
func (s *survey) Facts() []fact {
	facts := []fact{{"method", s.flowName()}}
	if s.S360 {
		facts = append(facts, fact{"arithmetic", "System/360, emulated"})
	}
	if s.Stopped != "" {
		when := "at t = " + number(s.T, 4) + ": "
		if s.Auto != nil {
			when = ""
		}
		facts = append(facts, fact{"stopped", when + s.Stopped},
			fact{"work", fmt.Sprintf("%s, %d rejected, %s of EQMAT", counted(s.Steps, "step"), s.Rejected, counted(s.Calls, "call"))})
	}
	switch {
	case s.Status == legacy.Unjudged:
	case s.Problem.IsSystem():
		facts = append(facts, fact{"largest |P|", number(s.Residual, 3)})
	case s.Problem.M > 0:
		facts = append(facts, fact{"f = ½Σφ²", number(s.HalfSquares, 12)})
	case !math.IsNaN(s.Change):
		facts = append(facts, fact{"change in f", number(s.Change, 10)})
	}
	return facts
}

// FailureText returns the lines of the error that ended the run, which quote the deck.
func (s *survey) FailureText() string {
	lines := strings.Split(s.Failure, "\n")
	lines = lines[:min(len(lines), 20)]
	for i, line := range lines {
		lines[i] = plain(line)
	}
	return strings.Join(lines, "\n")
}

// Stages says what the automatic driver had GERUN integrate, in order.
func (s *survey) Stages() (stages []fact) {
	if s.Auto == nil {
		return nil
	}
	first, last := 1, 0
	for i, run := range s.Auto.Runs {
		last += run.Steps
		if last >= first && (i+1 == len(s.Auto.Runs) || s.Auto.Runs[i+1].Flow != run.Flow) {
			stages = append(stages, fact{fmt.Sprintf("steps %d–%d", first, last), run.Flow})
			first = last + 1
		}
	}
	return stages[:min(len(stages), maxRows)]
}

func (s *survey) flowName() string {
	switch {
	case s.Auto != nil:
		return "chosen by the automatic driver, which is not in the paper"
	case s.Method.MT != 0:
		return "the Newton flow"
	case s.Problem.IsSystem() && s.Problem.M <= 0:
		return "the flow along −P"
	case s.Method.NTS == 1:
		return "the gradient flow, with a diagonal matrix"
	}
	return "the gradient flow"
}

// Equation returns the differential equation that the run followed, if it was one.
func (s *survey) Equation() string {
	first, second := "∇f(x)", "f″"
	switch {
	case s.Auto != nil:
		return ""
	case s.penalised():
		first, second = "∇F(x,t)", "F″"
	case s.Problem.M > 0:
		second = "JᵀJ"
	case s.Problem.IsSystem():
		first, second = "P(x)", "P′"
	}
	if s.Method.MT == 0 {
		return "dx/dt = −" + first
	}
	return "dx/dt = −(" + second + " + ε)⁻¹ " + first
}

// agreement compares the ends of two runs.
func agreement(runs []*survey) string {
	if len(runs) < 2 {
		return ""
	}
	agreed := int(digits(runs[0].Y, runs[1].Y))
	if agreed == 0 {
		return "The two runs end at different points."
	}
	return "The two end points agree to " + counted(agreed, "digit") + "."
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
