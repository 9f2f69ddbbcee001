package translate

import (
	"math"
	"slices"

	"example.com/nlpg/internal/fortran/tree"
)

// Go may fuse a product with the sum that uses it, even through a variable,
// unless a conversion rounds the product first. This file finds where that could
// happen, so that the rest of the code is spared the conversions.

func (t *translator) findSums() {
	for _, r := range t.routines {
		for _, n := range r.graph.nodes {
			t.markSummed(n.value, true)
			t.markSummed(n.target, false)
		}
		for _, f := range r.StmtFuncs {
			t.markSummed(f.Body, true)
		}
		for _, proc := range r.Procs {
			if proc.Result != nil {
				t.cells[proc.Result].root().summed = true
			}
		}
		for _, c := range r.cells {
			c.root().predictable = c.root().predictable || c.isLocal() && !c.changed && !c.lead.Dummy
		}
	}
	flows := t.flows()
	for moved := true; moved; {
		moved = false
		for _, f := range flows {
			if class := f.to.root(); !class.predictable && (f.loop != nil || t.isPredictable(f.value)) {
				class.predictable, moved = true, true
			}
			if class := f.to.root(); !class.floated && f.loop == nil && (isFloated(f.value) || t.mayBeFloated(f.value)) {
				class.floated, moved = true, true
			}
		}
	}
}

// markSummed marks the variables in e that are terms of a sum. The value of e
// itself may be one if summed is set.
func (t *translator) markSummed(e tree.Expr, summed bool) {
	operands := tree.Operands(e)
	switch e := e.(type) {
	case *tree.Ref, *tree.Element:
		class := t.cells[tree.VarOf(e)].root()
		class.summed = class.summed || summed
	case *tree.Paren, *tree.Unary:
	case *tree.Binary:
		summed = e.Op == tree.Add || e.Op == tree.Sub
	case *tree.IntrinsicCall:
		summed = passesOn(e.Func.Func)
	case *ioStep:
		operands = e.items
	default:
		summed = true
	}
	for _, x := range operands {
		t.markSummed(x, summed)
	}
}

// passesOn reports whether a function may, once inlined, add or return its argument.
func passesOn(f tree.Func) bool { return f == tree.Max || f == tree.Min || f == tree.PosDiff }

// isPredictable reports whether Go's compiler might work out the value of e.
func (t *translator) isPredictable(e tree.Expr) bool {
	if e.Type().IsInteger() || is[*tree.FuncCall](e) || is[*tree.StmtFuncCall](e) {
		return true
	} else if v := tree.VarOf(e); v != nil {
		return t.cells[v].root().predictable
	}
	return !slices.ContainsFunc(tree.Operands(e), func(x tree.Expr) bool { return !t.isPredictable(x) })
}

// mayBecomeProduct reports whether Go might divide by e by multiplying, as it
// does for a power of two.
func (t *translator) mayBecomeProduct(e tree.Expr) bool {
	if n := t.constant(e); n != nil {
		fraction, _ := math.Frexp(n.real())
		return math.Abs(fraction) == 0.5
	}
	return t.isPredictable(e)
}
