package translate

import (
	"slices"

	"example.com/nlpg/internal/fortran/tree"
)

// A bound is one dimension of an array, in expressions whose values hold for the
// whole of a call. The extent of a last dimension is nil unless I/O needs it.
type bound struct{ lower, extent tree.Expr }

// declaredBounds returns the bounds of v as its declaration has them.
func (t *translator) declaredBounds(v *tree.Var, whole bool) []bound {
	bounds := make([]bound, len(v.Dims))
	for i, d := range v.Dims {
		bounds[i].lower = d.Lower
		switch lower, constant := t.intValue(d.Lower); {
		case d.Extent() > 0:
			bounds[i].extent = integer(d.Extent())
		case d.Upper == nil || i == len(v.Dims)-1 && !whole:
		case constant && lower == 1:
			bounds[i].extent = d.Upper
		default:
			bounds[i].extent = binary(binary(d.Upper, tree.Sub, d.Lower), tree.Add, integer(1))
		}
	}
	return bounds
}

func (t *translator) boundsOf(v *tree.Var) []bound {
	if v.Dummy && t.cells[v].owner.bounds[v] != nil {
		return t.cells[v].owner.bounds[v]
	}
	return t.declaredBounds(v, false)
}

// addressOperands returns all that the place of an element depends on.
func (t *translator) addressOperands(e *tree.Element) []tree.Expr {
	operands, isFirst := slices.Clone(e.Subscripts), true
	for i, b := range slices.Backward(t.boundsOf(e.Var)) {
		if operands = append(operands, b.lower); !isFirst { // A(I,1) needs no extent
			operands = append(operands, b.extent)
		}
		lower, constant := t.intValue(b.lower)
		isFirst = isFirst && constant && t.equals(e.Subscripts[i], lower)
	}
	return operands
}

// A setting gives a temporary its value.
type setting struct {
	temporary *tree.Var
	value     tree.Expr
}

// fixBounds finds the bounds of r's adjustable arrays. FORTRAN evaluates them
// on entry, so one that could change meanwhile needs a temporary.
func (t *translator) fixBounds(r *routine) map[*tree.Var][]setting {
	whole := set[*tree.Var]{}
	tree.Walk(r.Body, func(s tree.Stmt) {
		if s, ok := s.(*tree.Transfer); ok {
			for _, e := range exprsOf(s) {
				whole[tree.VarOf(e)] = whole[tree.VarOf(e)] || is[*tree.Ref](e)
			}
		}
	})
	r.bounds = map[*tree.Var][]bound{}
	settings := map[*tree.Var][]setting{}
	for _, v := range r.Vars {
		fix := func(e tree.Expr, name string) tree.Expr {
			if e == nil || t.holdsThroughout(r, e) {
				return e
			}
			temporary := t.temporary(r, v.Name+name, tree.Int4, t.spanOf(e))
			settings[v] = append(settings[v], setting{temporary, e})
			return ref(temporary)
		}
		if v.Dummy {
			r.bounds[v] = mapped(t.declaredBounds(v, whole[v]), func(b bound) bound {
				return bound{fix(b.lower, " first"), fix(b.extent, " extent")}
			})
		}
	}
	return settings
}

func (t *translator) holdsThroughout(r *routine, e tree.Expr) bool {
	a := t.accessOf(e)
	for c := range a.reads {
		if len(r.Procs) > 1 || c.aliased || c.common == nil && c.changed {
			return false
		}
	}
	return !r.shared.changes(a)
}
