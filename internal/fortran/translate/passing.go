package translate

import (
	"maps"
	"slices"
	"strings"

	"example.com/nlpg/internal/fortran/tree"
)

// passing is how a Go function receives an argument. Each way can do the work of
// those before it.
type passing int

const (
	byValue passing = iota
	byPointer
	bySlice
	asResult // of QT only
)

// dummy is what is known of a cell that is a dummy argument.
type dummy struct {
	passing passing
	aliased bool // the call may change it under another name, or another name under it
	copied  bool // as in G and H; it shows only if the dummy is aliased or kept
	output  bool // the call always sets it before any use
}

// choosePassing passes each argument in the simplest way that gives FORTRAN's results.
func (t *translator) choosePassing() {
	for _, r := range t.bottomUp {
		t.findShared(r)
	}
	t.findAliases()
	for _, r := range t.routines {
		for _, c := range r.cells {
			t.chooseOwnPassing(c)
		}
		if r.boundary != nil {
			for i, v := range r.Procs[0].Dummies {
				t.cells[v].passing = r.boundary.parameters[i].passing
			}
		}
	}
	for t.unifySignatures() {
	}
	t.eachBinding(t.share)
	for _, r := range t.routines {
		t.findRawLogicals(r)
	}
}

func (t *translator) chooseOwnPassing(c *cell) {
	switch v := c.lead; {
	case !v.Dummy || t.passed[v] != nil:
	case v.Dims != nil || t.use(v).spans && !t.copies(v):
		c.passing = bySlice
	case c.changed || c.aliased:
		c.passing, c.copied = byPointer, c.aliased && t.copies(v)
	}
}

// unifySignatures gives one Go type to the routines that are passed for one
// dummy, and reports whether it changed any.
func (t *translator) unifySignatures() (changed bool) {
	for _, procs := range t.passed {
		for _, proc := range procs[1:] {
			for i, v := range proc.Dummies {
				a, b := t.cells[procs[0].Dummies[i]], t.cells[v]
				changed = changed || a.passing != b.passing
				a.passing = max(a.passing, b.passing)
				b.passing = a.passing
				a.join(b)
			}
		}
	}
	return changed
}

// share joins a dummy to the storage that is passed for it.
func (t *translator) share(arg tree.Expr, dummy *tree.Var) {
	there := t.cells[dummy]
	if is[*tree.Text](arg) && dummy.Type.IsLogical() {
		there.root().raw = true
	}
	v := tree.VarOf(arg)
	if v == nil || v.Type != dummy.Type && !there.used && is[*tree.Ref](arg) {
		return
	}
	// A LOGICAL that is passed by value may still be text.
	if there.passing != byValue || v.Type.IsLogical() {
		there.join(t.cells[v])
		there.root().raw = there.root().raw || v.Type != dummy.Type
	}
}

// findRawLogicals marks the LOGICAL variables that may hold more than a truth value.
func (t *translator) findRawLogicals(r *routine) {
	mark := func(v *tree.Var, raw bool) {
		if v != nil && v.Type.IsLogical() && raw {
			t.cells[v].root().raw = true
		}
	}
	for _, v := range r.Vars {
		if v.Type.IsLogical() {
			mark(v, slices.ContainsFunc(t.data(t.cells[v]), func(d tree.Data) bool { return is[*tree.Bits](d.Value) }))
		}
	}
	tree.Walk(r.Body, func(s tree.Stmt) {
		switch s := s.(type) {
		case *tree.Assign:
			target := tree.VarOf(s.Target)
			mark(target, is[*tree.Bits](s.Value))
			if source := tree.VarOf(copied(s.Value)); source != nil && source.Type.IsLogical() {
				t.cells[target].join(t.cells[source])
			}
		case *tree.Transfer:
			mark(s.FormatIn, true)
			bytes := s.Form == tree.Unformatted || s.FormatIn != nil ||
				s.Format != nil && strings.ContainsAny(s.Format.Text, "AaZz")
			walkItems(s.Items, func(item tree.Item) {
				if v := tree.VarOf(item.X); v != nil {
					mark(v, bytes || v.Type == tree.Logical1)
				}
			})
		}
	})
}

// copied returns e without its parentheses and changes of a logical's length.
func copied(e tree.Expr) tree.Expr {
	if c, ok := unparen(e).(*tree.Convert); ok && c.T.IsLogical() {
		return copied(c.X)
	}
	return unparen(e)
}

// aliases is which dummies may be the same storage as another, or as COMMON.
type aliases struct {
	pairs   set[[2]*cell]
	commons map[*cell]set[*cell]
}

func (t *translator) findAliases() {
	a := aliases{set[[2]*cell]{}, map[*cell]set[*cell]{}}
	for _, r := range slices.Backward(t.bottomUp) {
		for _, call := range r.sites {
			for _, proc := range t.targets(call.Callee) {
				t.bindAliases(a, call.Args, proc)
			}
		}
	}
}

func (t *translator) bindAliases(a aliases, args []tree.Expr, proc *tree.Proc) {
	callee := t.byUnit[proc.Unit].shared
	for i, arg := range args {
		here, there := t.cells[tree.VarOf(arg)], t.cells[proc.Dummies[i]]
		if here == nil {
			continue
		}
		if a.commons[there] == nil {
			a.commons[there] = set[*cell]{}
		}
		if maps.Copy(a.commons[there], a.commons[here]); here.common != nil {
			a.commons[there].add(here)
		}
		for c := range a.commons[there] {
			there.aliased = there.aliased || callee.writes[c] || there.changed && callee.reads[c]
		}
		for j, earlier := range args[:i] {
			other := t.cells[proc.Dummies[j]]
			if !a.overlap(here, t.cells[tree.VarOf(earlier)]) || t.apart(arg, there.lead, earlier, other.lead) {
				continue
			}
			a.pairs[[2]*cell{there, other}], a.pairs[[2]*cell{other, there}] = true, true
			if there.changed || other.changed {
				there.aliased, other.aliased = true, true
			}
		}
	}
}

func (a aliases) overlap(c, d *cell) bool {
	return c == d || a.pairs[[2]*cell{c, d}] || a.commons[c][d] || a.commons[d][c]
}

// apart reports whether two arguments, each for a scalar dummy, are elements of
// one vector with different constant subscripts.
func (t *translator) apart(x tree.Expr, forX *tree.Var, y tree.Expr, forY *tree.Var) bool {
	subscript := func(e tree.Expr, dummy *tree.Var) (int, bool) {
		element, ok := e.(*tree.Element)
		if !ok || len(element.Subscripts) > 1 || dummy.Dims != nil || t.use(dummy).spans {
			return 0, false
		}
		return t.intValue(element.Subscripts[0])
	}
	i, ok := subscript(x, forX)
	j, ok2 := subscript(y, forY)
	return ok && ok2 && i != j && tree.VarOf(x) == tree.VarOf(y)
}
