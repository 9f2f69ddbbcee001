package translate

import (
	"slices"

	"example.com/nlpg/internal/fortran/tree"
)

// calls is who calls whom.
type calls struct {
	wrapped map[*tree.Proc]*tree.Proc  // the FUNCTION for each intrinsic that is an argument
	passed  map[*tree.Var][]*tree.Proc // what each dummy procedure may be
}

// A site is a CALL, or a use of a FUNCTION.
type site = tree.FuncCall

// procOf returns the routine that e calls or passes by its own name, or nil.
func procOf(e tree.Expr) *tree.Proc {
	switch e := e.(type) {
	case *tree.FuncCall:
		return e.Proc
	case *tree.ProcRef:
		return e.Proc
	}
	return nil
}

func isService(proc *tree.Proc) bool {
	return proc != nil && proc.Unit == nil && slices.Contains(tree.Services, proc.Name)
}

func (t *translator) findCalls() {
	t.calls = calls{map[*tree.Proc]*tree.Proc{}, map[*tree.Var][]*tree.Proc{}}
	t.markBoundaries()
	for _, r := range t.routines {
		inspect(r.Unit, func(e tree.Expr) { t.noteCall(r, e) })
	}
	for t.passProcedures() {
	}
	for _, r := range t.routines {
		t.checkCalls(r)
	}
	t.sortRoutines()
}

func (t *translator) noteCall(r *routine, e tree.Expr) {
	call, isCall := e.(*site)
	switch proc := procOf(e); {
	case isCall && isService(proc) && call.T == tree.None:
	case proc != nil && proc.Intrinsic != nil:
		if t.wrapped[proc] == nil {
			t.wrapped[proc] = t.addRoutine(wrap(proc.Intrinsic)).Procs[0]
		}
		r.callees = append(r.callees, t.byUnit[t.wrapped[proc].Unit])
	case proc != nil && proc.Unit == nil && proc.Name == "NLPG":
		t.refuse(r, e.Position(), "it calls NLPG, which in Go is legacy.Solve")
	case proc != nil && proc.Unit == nil:
		t.refuse(r, e.Position(), "no source defines %s", proc.Name)
	case proc != nil && t.byUnit[proc.Unit] == nil:
		t.refuse(r, e.Position(), "it needs %s", proc.Name)
	default:
		if proc != nil {
			r.callees = append(r.callees, t.byUnit[proc.Unit])
		}
		if isCall {
			r.sites = append(r.sites, call)
		}
	}
}

// targets returns the routines that a call may reach.
func (t *translator) targets(callee tree.Callee) []*tree.Proc {
	if callee.Proc != nil {
		return []*tree.Proc{callee.Proc}
	}
	return t.passed[callee.Dummy]
}

// procedures returns the routines that an argument may be.
func (t *translator) procedures(arg tree.Expr) []*tree.Proc {
	ref, ok := arg.(*tree.ProcRef)
	switch {
	case !ok:
		return t.passed[tree.VarOf(arg)]
	case t.wrapped[ref.Proc] != nil:
		return []*tree.Proc{t.wrapped[ref.Proc]}
	case t.byUnit[ref.Proc.Unit] != nil:
		return []*tree.Proc{ref.Proc}
	}
	return nil
}

// bindings calls visit for each argument of a call, and each dummy that may receive it.
func (t *translator) bindings(call *site, visit func(arg tree.Expr, dummy *tree.Var)) {
	for _, proc := range t.targets(call.Callee) {
		for i, arg := range call.Args[:min(len(call.Args), len(proc.Dummies))] {
			visit(arg, proc.Dummies[i])
		}
	}
}

// eachBinding is bindings for every call in the program.
func (t *translator) eachBinding(visit func(arg tree.Expr, dummy *tree.Var)) {
	for _, r := range t.routines {
		for _, call := range r.sites {
			t.bindings(call, visit)
		}
	}
}

// passProcedures follows routines one call further, and reports whether any moved.
func (t *translator) passProcedures() (moved bool) {
	t.eachBinding(func(arg tree.Expr, dummy *tree.Var) {
		for _, proc := range t.procedures(arg) {
			if !slices.Contains(t.passed[dummy], proc) {
				t.passed[dummy], moved = append(t.passed[dummy], proc), true
			}
		}
	})
	return moved
}

// checkCalls refuses the calls that no Go signature fits.
func (t *translator) checkCalls(r *routine) {
	for _, v := range r.Vars {
		procs := t.passed[v]
		if v.Procedure && procs == nil {
			t.refuse(r, v.Pos, "nothing passes a routine for %s", v.Name)
		}
		if i := slices.IndexFunc(procs, func(p *tree.Proc) bool { return !t.alike(p, procs[0]) }); i > 0 {
			t.refuse(r, v.Pos, "%s may be %s or %s, whose arguments or results differ", v.Name, procs[0].Name, procs[i].Name)
		}
	}
	for _, call := range r.sites {
		for _, proc := range t.targets(call.Callee) {
			r.callees = append(r.callees, t.byUnit[proc.Unit])
			if len(proc.Dummies) != len(call.Args) {
				t.refuse(r, call.Pos, "%s takes %d arguments, not %d", proc.Name, len(proc.Dummies), len(call.Args))
			} else if call.T != tree.None && !canReturn(proc, call.T) {
				t.refuse(r, call.Pos, "%s is used as a function of type %v, which it is not", proc.Name, call.T)
			}
		}
		t.bindings(call, func(arg tree.Expr, dummy *tree.Var) {
			if (t.procedures(arg) == nil) != (t.passed[dummy] == nil) && !is[*tree.ProcRef](arg) {
				t.refuse(r, arg.Position(), "%s needs a routine; is an EXTERNAL statement missing?", dummy.Name)
			}
		})
	}
}

// alike reports whether two routines can have one Go type.
func (t *translator) alike(p, q *tree.Proc) bool {
	return resultType(p) == resultType(q) && (p.Returns > 0) == (q.Returns > 0) &&
		slices.EqualFunc(p.Dummies, q.Dummies, func(v, w *tree.Var) bool {
			return v.Type == w.Type && slices.Equal(t.passed[v], t.passed[w])
		})
}

func resultType(proc *tree.Proc) tree.Type {
	if proc.Result == nil {
		return tree.None
	}
	return proc.Result.Type
}

// canReturn reports whether a caller may take proc's result for one of type want.
func canReturn(proc *tree.Proc, want tree.Type) bool {
	have := resultType(proc)
	return have == want || have.IsInteger() && want.IsInteger() || have.IsLogical() && want.IsLogical() ||
		have == tree.Real8 && want == tree.Real4
}

func (t *translator) sortRoutines() {
	seen, done := set[*routine]{}, set[*routine]{}
	var visit func(r *routine)
	visit = func(r *routine) {
		if !seen.add(r) {
			return
		}
		for _, callee := range r.callees {
			if visit(callee); !done[callee] {
				t.refuse(r, r.Pos, "%s calls %s, which leads back to it: recursion is not supported", r.Name, callee.Name)
			}
		}
		done[r], t.bottomUp = true, append(t.bottomUp, r)
	}
	for _, r := range t.routines {
		visit(r)
	}
}
