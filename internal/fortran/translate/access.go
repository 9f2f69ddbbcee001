package translate

import (
	"maps"
	"slices"

	"example.com/nlpg/internal/fortran/tree"
)

// access is what evaluating something may read, write and call.
type access struct {
	reads, writes set[*cell]
	procs         set[*tree.Proc] // called or passed
	effects       bool            // it does more than give a value
}

func newAccess() access {
	return access{reads: set[*cell]{}, writes: set[*cell]{}, procs: set[*tree.Proc]{}}
}

func (a *access) include(b access) {
	maps.Copy(a.reads, b.reads)
	maps.Copy(a.writes, b.writes)
	maps.Copy(a.procs, b.procs)
	a.effects = a.effects || b.effects
}

// changes reports whether a may write something that b reads.
func (a access) changes(b access) bool {
	exposed := func(c, d *cell) bool { return c.aliased && !c.copied && (d.aliased || d.common != nil) }
	for w := range a.writes {
		for r := range b.reads {
			if w == r || exposed(w, r) || exposed(r, w) {
				return true
			}
		}
	}
	return false
}

// findShared finds what a call of r does with COMMON and the outside world.
func (t *translator) findShared(r *routine) {
	r.shared = newAccess()
	for _, v := range r.Vars {
		if c := t.cells[v]; c.common != nil && t.use(v).used {
			r.shared.reads.add(c)
			if t.use(v).changed {
				r.shared.writes.add(c)
				r.shared.effects = true
			}
		}
	}
	for _, callee := range r.callees {
		r.shared.include(callee.shared)
	}
}

// accessOf returns the access of some expressions. A nil one is skipped.
func (t *translator) accessOf(list ...tree.Expr) access {
	w := accessWalk{translator: t, access: newAccess()}
	for _, e := range list {
		w.visit(e)
	}
	return w.access
}

type accessWalk struct {
	*translator
	access
	skip tree.Expr        // a part to leave out
	seen []*tree.StmtFunc // whose bodies have been visited
}

func (w *accessWalk) visit(e tree.Expr) {
	if e == nil || e == w.skip {
		return
	}
	switch e := e.(type) {
	case *tree.Ref, *tree.Element:
		w.reads.add(w.cells[tree.VarOf(e)])
		w.visitPlace(e)
		return
	case *tree.FuncCall:
		w.visitCall(e)
		return
	case *ioStep:
		w.visitStep(e)
		return
	case *tree.ProcRef:
		w.procs.add(w.procedures(e)[0])
	case *tree.StmtFuncCall:
		if !slices.Contains(w.seen, e.Func) {
			w.seen = append(w.seen, e.Func)
			w.visit(e.Func.Body)
			for _, v := range e.Func.Dummies {
				delete(w.reads, w.cells[v])
			}
		}
	}
	for _, x := range tree.Operands(e) {
		w.visit(x)
	}
}

// visitPlace visits what is needed to find a variable or an element.
func (w *accessWalk) visitPlace(e tree.Expr) {
	if element, ok := e.(*tree.Element); ok {
		for _, x := range w.addressOperands(element) {
			w.visit(x)
		}
	}
}

func (w *accessWalk) visitCall(e *tree.FuncCall) {
	if e.Dummy != nil {
		w.reads.add(w.cells[e.Dummy])
	} else {
		w.procs.add(e.Proc)
	}
	for _, proc := range w.targets(e.Callee) {
		w.include(w.byUnit[proc.Unit].shared)
	}
	w.bindings(e, func(arg tree.Expr, dummy *tree.Var) {
		if v := tree.VarOf(arg); v != nil && w.cells[dummy].changed {
			w.writes.add(w.cells[v])
			w.effects = true
		}
	})
	for i, arg := range e.Args {
		if !w.isOutput(e, i) && !w.isIgnored(e, i) {
			w.visit(arg)
		}
	}
}

// isOutput reports whether argument i is a scalar that the call sets without using.
func (t *translator) isOutput(call *site, i int) bool {
	arg, ok := call.Args[i].(*tree.Ref)
	return ok && t.cells[arg.Var].isScalar() && !slices.ContainsFunc(t.targets(call.Callee), func(p *tree.Proc) bool {
		return !t.cells[p.Dummies[i]].output
	})
}

// isIgnored reports whether argument i is a variable for a dummy of another type
// that is never used, and so was never declared.
func (t *translator) isIgnored(call *site, i int) bool {
	arg, ok := call.Args[i].(*tree.Ref)
	return (ok && t.passed[arg.Var] == nil || t.constant(call.Args[i]) != nil) &&
		!slices.ContainsFunc(t.targets(call.Callee), func(p *tree.Proc) bool {
			return t.cells[p.Dummies[i]].used || p.Dummies[i].Type == call.Args[i].Type()
		})
}

func (w *accessWalk) visitStep(step *ioStep) {
	w.effects = true
	for _, x := range step.operands {
		w.visit(x)
	}
	for _, item := range step.items {
		if !step.sets(item) {
			w.visit(item)
		}
		if v := tree.VarOf(item); v != nil && !step.Write {
			w.writes.add(w.cells[v])
		}
		if is[*tree.Ref](item) {
			for _, b := range w.boundsOf(tree.VarOf(item)) {
				w.visit(b.lower)
				w.visit(b.extent)
			}
		}
	}
}
