package main

import (
	"fmt"
	"io"
	"strings"

	"example.com/nlpg/legacy/auto"
)

// printRuns says what the automatic driver tried, one paragraph for each flow.
func printRuns(w io.Writer, runs []auto.Run) {
	if len(runs) > 0 {
		fmt.Fprint(w, "\nWhat --auto had GERUN integrate:\n")
	}
	for first := 0; first < len(runs); {
		end, steps := first, 0
		for ; end < len(runs) && runs[end].Flow == runs[first].Flow; end++ {
			steps += runs[end].Steps
		}
		label := fmt.Sprintf("Runs %d-%d", first+1, end)
		if end == first+1 {
			label = fmt.Sprintf("Run %d", end)
		}
		unit := "steps"
		if steps == 1 {
			unit = "step"
		}
		paragraph := fmt.Sprintf("%s, %d %s: %s.", label, steps, unit, runs[first].Flow)
		fmt.Fprintf(w, "  %s\n", strings.ReplaceAll(wrapAt(75, paragraph), "\n", "\n    "))
		first = end
	}
}

type runJSON struct {
	Flow      string `json:"flow"`
	Stop      string `json:"stop"`
	T         number `json:"t"`
	Steps     int    `json:"steps"`
	Rejected  int    `json:"rejected"`
	Violation number `json:"violation"`
}

func runsJSON(runs []auto.Run) []runJSON {
	out := make([]runJSON, len(runs))
	for i, r := range runs {
		out[i] = runJSON{r.Flow, r.Stop.String(), number(r.T), r.Steps, r.Rejected, number(r.Violation)}
	}
	return out
}
