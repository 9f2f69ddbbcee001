package translate

import (
	"cmp"
	"slices"
	"strings"

	"example.com/nlpg/internal/fortran/tree"
)

// storage is where the program's variables lie.
type storage struct {
	usage   map[*tree.Var]*usage
	cells   map[*tree.Var]*cell
	commons []*common
}

// usage is what a unit does with a variable, itself or through its calls.
type usage struct {
	used, changed bool
	spans         bool // it is a scalar, but is passed as an array
}

// A common is a COMMON block, cut wherever no variable lies across the cut.
type common struct {
	*tree.Block
	cells []*cell
	field string
}

// A cell is what becomes one Go variable: a dummy, or all the names that share
// some storage.
type cell struct {
	lead   *tree.Var   // gives it its name and type
	vars   []*tree.Var // lead included
	offset int         // in its block, in bytes
	length int         // in elements; 0 for a scalar or a dummy
	common *common     // nil for a unit's own
	owner  *routine    // nil in COMMON
	index  int         // among the owner's
	class  *class
	usage

	kept  bool   // its value lasts from call to call, in a field of the Deck
	field string // the name of that, once something mentions it
	dummy
}

// A class is the cells that arguments may make one and the same.
type class struct {
	parent *class
	raw    bool     // its bytes matter, so it cannot be a Go int or bool
	span   interval // of the integers that it may hold
	summed bool     // a value from it may be added to another

	predictable bool // Go's compiler may know a value in it
	floated     bool // one may be an integer that has been converted
}

func (c *cell) root() *class {
	for c.class.parent != nil {
		c.class = c.class.parent
	}
	return c.class
}

func (c *cell) join(other *cell) {
	if a, b := c.root(), other.root(); a != b {
		b.parent, a.raw = a, a.raw || b.raw
	}
}

// isScalar reports whether c is one value that only its owner can reach by name.
func (c *cell) isScalar() bool {
	return c.common == nil && c.length == 0 && c.lead.Dims == nil && c.passing != bySlice && !c.aliased
}

// isLocal reports whether nothing sees c after the call that set it.
func (c *cell) isLocal() bool { return c.isScalar() && !c.kept && c.passing == byValue }

func (t *translator) use(v *tree.Var) *usage {
	if t.usage[v] == nil {
		t.usage[v] = &usage{used: v.Assigned, changed: v.Assigned}
	}
	return t.usage[v]
}

// copies reports whether a dummy is copied in on entry, and back on return.
func (t *translator) copies(v *tree.Var) bool {
	return v.Dummy && v.Dims == nil && !v.ByLocation && t.program.Dialect != tree.F77
}

func (t *translator) findUsage(r *routine) {
	inspect(r.Unit, func(e tree.Expr) {
		if v := tree.VarOf(e); v != nil {
			t.use(v).used = true
		} else if call, ok := e.(*site); ok && isService(call.Proc) && indicator(call) != nil {
			t.use(tree.VarOf(indicator(call))).changed = true
		}
	})
	for _, call := range r.sites {
		t.bindings(call, func(arg tree.Expr, dummy *tree.Var) {
			if v := tree.VarOf(arg); v != nil {
				use, there := t.use(v), t.use(dummy)
				use.changed = use.changed || there.changed
				use.spans = use.spans || v.Dims == nil && (dummy.Dims != nil || there.spans && !t.copies(dummy))
			}
		})
	}
}

// layOut gives every variable its cell.
func (t *translator) layOut() {
	t.storage = storage{usage: map[*tree.Var]*usage{}, cells: map[*tree.Var]*cell{}}
	for _, r := range t.bottomUp {
		t.findUsage(r)
	}
	rank := t.rankNames()
	for _, block := range t.program.Commons {
		t.layOutCommon(block, rank)
	}
	for _, r := range t.routines {
		vars := slices.Clone(r.Vars)
		for _, f := range r.StmtFuncs {
			vars = append(vars, f.Dummies...)
		}
		for _, v := range vars {
			if v.Block == nil {
				r.adopt(t.newCell(v, []*tree.Var{v}))
			} else if t.cells[v] == nil {
				r.adopt(t.cut(v.Block.Vars, rank)...)
			}
		}
	}
}

// rankNames says whose name a shared cell should take: EQMAT's, then that of
// another routine that is translated, then that in a DATA statement.
func (t *translator) rankNames() map[*tree.Var]int {
	rank := map[*tree.Var]int{}
	for _, block := range t.program.Commons {
		for _, d := range block.Data {
			rank[d.Var] = 1
		}
	}
	for _, r := range t.routines {
		for _, v := range r.Vars {
			if rank[v] = 2; r.Name == "EQMAT" {
				rank[v] = 3
			}
		}
	}
	return rank
}

func (t *translator) layOutCommon(block *tree.Block, rank map[*tree.Var]int) {
	vars := slices.DeleteFunc(slices.Clone(block.Vars), func(v *tree.Var) bool { return rank[v] == 0 })
	if !slices.ContainsFunc(vars, func(v *tree.Var) bool { return rank[v] > 1 }) {
		return
	}
	common := &common{Block: block, cells: t.cut(vars, rank)}
	for _, c := range common.cells {
		c.common = common
	}
	t.commons = append(t.commons, common)
}

func (r *routine) adopt(cells ...*cell) {
	for _, c := range cells {
		c.owner, c.index, c.kept = r, len(r.cells), c.length > 0
		r.cells = append(r.cells, c)
	}
}

// isOpenEnded reports whether v, by old custom, stands for the rest of its block.
func (t *translator) isOpenEnded(v *tree.Var) bool {
	return t.use(v).spans || v.Dims != nil && v.Dims[len(v.Dims)-1].Extent() == 1
}

// end returns the offset of the first byte that v cannot reach.
func (t *translator) end(v *tree.Var) int {
	if t.isOpenEnded(v) {
		return v.Block.Size
	}
	return v.Offset + v.Len()*v.Type.Size()
}

// cut makes a cell of each group of variables that overlap.
func (t *translator) cut(vars []*tree.Var, rank map[*tree.Var]int) []*cell {
	vars = slices.Clone(vars)
	slices.SortStableFunc(vars, func(a, b *tree.Var) int {
		return cmp.Or(a.Offset-b.Offset, t.end(b)-t.end(a), rank[b]-rank[a])
	})
	var cells []*cell
	for len(vars) > 0 {
		lead, end, count := vars[0], t.end(vars[0]), 1
		for ; count < len(vars) && vars[count].Offset < end; count++ {
			end = max(end, t.end(vars[count]))
		}
		cells = append(cells, t.sharedCell(lead, vars[:count], end-lead.Offset))
		vars = vars[count:]
	}
	return cells
}

func (t *translator) sharedCell(lead *tree.Var, vars []*tree.Var, size int) *cell {
	c, width := t.newCell(lead, vars), lead.Type.Size()
	isArray := size > width
	for _, v := range vars {
		c.class.raw = c.class.raw || c.isOverlay(v)
		isArray = isArray || v.Dims != nil || c.isOverlay(v)
	}
	if isArray {
		c.length = (size + width - 1) / width
	}
	return c
}

// isOverlay reports whether the elements of v are not elements of c.
func (c *cell) isOverlay(v *tree.Var) bool {
	return v.Type != c.lead.Type || v != c.lead && (v.Offset-c.offset)%v.Type.Size() != 0
}

func (t *translator) newCell(lead *tree.Var, vars []*tree.Var) *cell {
	c := &cell{lead: lead, vars: vars, offset: lead.Offset, class: &class{span: nothing}}
	for _, v := range vars {
		t.cells[v] = c
		c.used, c.changed = c.used || t.use(v).used, c.changed || t.use(v).changed
	}
	return c
}

// data returns the initial values in c, in source order.
func (t *translator) data(c *cell) []tree.Data {
	if c.lead.Block == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.lead.Block.Data), func(d tree.Data) bool { return t.cells[d.Var] != c })
}

func isTemporary(v *tree.Var) bool { return strings.Contains(v.Name, " ") }

// temporary makes a variable that the deck does not have. Its name has a blank in it.
func (t *translator) temporary(r *routine, name string, typ tree.Type, span interval) *tree.Var {
	v := &tree.Var{Name: name, Pos: r.Pos, Type: typ, Assigned: true}
	c := t.newCell(v, []*tree.Var{v})
	c.class = &class{span: span, summed: true, predictable: true}
	r.adopt(c)
	return v
}
