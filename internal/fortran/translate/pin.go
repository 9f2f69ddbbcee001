package translate

import (
	_ "embed"
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/template"

	"example.com/nlpg/internal/fortran/tree"
)

//go:embed pin.tmpl
var pinText string

var pinTemplate = template.Must(template.New("pin").Funcs(template.FuncMap{"floats": floats}).Parse(pinText))

// pinned is what the template is filled with.
type pinned struct {
	HasDeck        bool
	Setup          string // as Go calls it, like the three below
	EQMAT, QT, REG string
	Points         []pinnedPoint
	Schedule       [][]float64 // t, qa, qb, and what QT made of them
	Before, After  []float64   // REG's matrix
	Unportable     string
	Digest         uint64
}

// What the test passes to QT and REG.
var (
	pinnedTimes      = [][]float64{{0, 1, 0}, {0.7, 1, 0}, {12.3, 0.5, 2}, {3, 0, 15}}
	largestPinnedREG = 30
)

// PinTest returns a Go test that holds the translation to the values that the
// deck itself gives.
func (tr *Translation) PinTest(p Pin) ([]byte, error) {
	data := pinned{
		HasDeck: tr.hasDeck, EQMAT: tr.callable("EQMAT"), QT: tr.callable("QT"), REG: tr.callable("REG"),
		Unportable: strings.Join(slices.Sorted(maps.Keys(tr.unportable)), ", "), Digest: libraryDigest(),
	}
	if p.Setup != "" {
		if data.Setup = tr.callable(p.Setup); data.Setup == "" {
			return nil, fmt.Errorf("the translation has no SUBROUTINE %s", p.Setup)
		}
		if err := p.Machine.Call(p.Setup); err != nil {
			return nil, err
		}
	}
	if err := data.record(p); err != nil {
		return nil, err
	}
	var text strings.Builder
	if err := pinTemplate.Execute(&text, data); err != nil {
		return nil, err
	}
	heading := tr.options.marker() + "// Recorded by nlpg translate from the FORTRAN deck, not from its translation.\n"
	return goFile(heading, tr.options.Package, text.String())
}

// callable returns how the test names a routine, or "" if there is none.
func (tr *Translation) callable(name string) string {
	switch s := tr.exported[name]; {
	case s == nil:
		return ""
	case s.isMethod:
		return "deck." + s.name
	default:
		return s.name
	}
}

func (data *pinned) record(p Pin) error {
	routines, err := p.Machine.Routines()
	if err != nil {
		return err
	}
	// QT and REG come first, since the calls of EQMAT may end in a fault.
	if routines.QT != nil {
		err = guarded("QT", func() {
			for _, in := range pinnedTimes {
				q, alpha, beta := routines.QT(in[0], in[1], in[2])
				data.Schedule = append(data.Schedule, append(slices.Clone(in), q, alpha, beta))
			}
		})
	}
	if n := p.Shape.N; err == nil && routines.REG != nil && n <= largestPinnedREG {
		data.Before, data.After = matrixForREG(n), matrixForREG(n)
		err = guarded("REG", func() { routines.REG(n, n, data.After, 11, 0.25, 1.5, slices.Clone(p.Start)) })
	}
	if err == nil {
		data.Points, err = p.record(routines.EQMAT)
	}
	return err
}

// floats returns a Go expression for exactly these numbers.
func floats(values []float64) string {
	if len(values) == 0 {
		return "nil"
	}
	return "[]float64{" + listOf(mapped(values, func(x float64) string { return literal(realNumber(tree.Real8, x)).text })) + "}"
}
