package main

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"example.com/nlpg/internal/job"
	"example.com/nlpg/legacy"
)

// printSolution writes the result for a person.
func printSolution(w io.Writer, s *job.Solution) error {
	var page bytes.Buffer
	table := tabwriter.NewWriter(&page, 0, 0, 3, ' ', 0)
	fmt.Fprintf(table, "%s\n\n", wrap(s.Headline()))
	for i, v := range s.Y {
		fmt.Fprintf(table, "  Y(%d)\t% .16g", i+1, v)
		if s.S360 {
			fmt.Fprintf(table, "\tZ%016X", s.Words[i])
		}
		fmt.Fprintln(table)
	}
	if len(s.Constraints) > 0 {
		fmt.Fprint(table, "\n  constraint\t value\t multiplier\n")
	}
	for _, c := range s.Constraints {
		fmt.Fprintf(table, "  %s\t% .3g\t%s\n", c.Name, c.Value, multiplier(c))
	}
	fmt.Fprintln(table)
	printFigures(table, s)
	if s.Auto != nil {
		printRuns(table, s.Auto.Runs)
	}
	if advice := s.Advice(); advice != "" {
		fmt.Fprintf(table, "\n%s\n", wrap(advice))
	}
	table.Flush()
	_, err := page.WriteTo(w)
	return err
}

func multiplier(c legacy.Constraint) string {
	if !c.Active {
		return " 0 (inactive)"
	}
	return fmt.Sprintf("% .8g", c.Multiplier)
}

func printFigures(w io.Writer, s *job.Solution) {
	switch {
	case s.Status == legacy.Unjudged:
	case s.Problem.IsSystem():
		fmt.Fprintf(w, "  largest |P|\t%.3g\n", s.Residual)
	case s.Problem.M > 0:
		fmt.Fprintf(w, "  f\t%.12g (half the sum of squares)\n", s.HalfSquares)
	}
	if !math.IsNaN(s.Change) {
		fmt.Fprintf(w, "  change in f\t%.10g\n", s.Change)
	}
	if phrase := s.StopPhrase(); phrase != "" {
		if s.Auto == nil { // the driver's runs have no common t
			phrase = fmt.Sprintf("at t = %.4g: %s", s.T, phrase)
		}
		fmt.Fprintf(w, "  stopped\t%s\n", phrase)
		fmt.Fprintf(w, "  work\t%d steps, %d rejected, %d calls of EQMAT\n", s.Steps, s.Rejected, s.Calls)
	}
	if s.S360 {
		fmt.Fprint(w, "  arithmetic\tSystem/360, emulated; not a result of 1981\n")
	}
}

// wrap breaks a paragraph into lines that fit a terminal.
func wrap(paragraph string) string { return wrapAt(79, paragraph) }

func wrapAt(width int, paragraph string) string {
	var text strings.Builder
	column := 0
	for _, word := range strings.Fields(paragraph) {
		if column > 0 && column+1+len(word) > width {
			text.WriteByte('\n')
			column = 0
		} else if column > 0 {
			text.WriteByte(' ')
			column++
		}
		text.WriteString(word)
		column += len(word)
	}
	return text.String()
}
