package translate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/nlpg/internal/fortran/tree"
)

var (
	goTypes = map[tree.Type]string{
		tree.Int2: "int16", tree.Int4: "int", tree.Real4: "float32", tree.Real8: "float64",
		tree.Complex8: "complex64", tree.Complex16: "complex128", tree.Logical1: "bool", tree.Logical4: "bool",
		transferType: "*rt.Transfer",
	}
	rawTypes = map[tree.Type]string{tree.Int4: "int32", tree.Logical1: "rt.Logical1", tree.Logical4: "rt.Logical4"}
)

// isRaw reports whether c holds a value of type t otherwise than expressions do.
func (c *cell) isRaw(t tree.Type) bool { return c.root().raw && rawTypes[t] != "" }

func (c *cell) goType(t tree.Type) string {
	if c.isRaw(t) {
		return rawTypes[t]
	}
	return goTypes[t]
}

// local returns the Go name for one of the deck's.
func (f *function) local(name string) string {
	if f.named[name] == "" {
		f.named[name] = f.names.claim(unexported(name))
	}
	return f.named[name]
}

// spare returns a name that hides no other, for use within one statement.
func (f *function) spare(name string) string { return f.local(" " + name) }

func (f *function) nameOf(c *cell) string {
	if isTemporary(c.lead) { // several may want one name
		key := fmt.Sprint(c.lead.Name, c.index)
		if f.named[key] == "" {
			f.named[key] = f.names.claim(unexported(c.lead.Name))
		}
		return f.named[key]
	}
	return f.local(c.lead.Name)
}

func (f *function) deck() string {
	f.usesDeck = true
	return f.receiver
}

// holder returns the Go variable or field of a cell.
func (f *function) holder(c *cell) string {
	switch {
	case c.common != nil:
		return f.deck() + "." + c.common.field + "." + c.field
	case c.kept:
		return f.deck() + "." + f.fieldOf(c)
	}
	return f.nameOf(c)
}

// prepare has the prologue declare a name, once.
func (f *function) prepare(name string, value func() string) string {
	if f.prepared.add(name) {
		f.prologue.add(f.statement(nil, simpleStmt, func() string { return name + " := " + value() }))
	}
	return name
}

// through returns the scalar that a parameter stands for.
func through(p passing, name string) string {
	switch p {
	case byPointer:
		return "*" + name
	case bySlice:
		return name + "[0]"
	}
	return name
}

// place returns a scalar or an element as it is stored, and adds it to mentioned
// if it is a local variable. A whole array stands for its first element.
func (f *function) place(e tree.Expr, mentioned set[*cell]) string {
	v := varOf(e)
	switch c := f.cells[v]; {
	case v.Dims != nil:
		return f.array(v) + "[" + f.index(e, 1) + "]"
	case c.length > 0:
		return "*" + f.prepare(f.local(v.Name), func() string { return "&" + f.elementOf(v, 0) })
	case c.common != nil || c.kept || c.copied:
		return f.holder(c)
	case f.parameters[c]:
		return through(c.passing, f.nameOf(c))
	case f.counters[c] != nil:
		f.counters[c].used = true
		return f.nameOf(c)
	case !c.changed && f.data(c) != nil:
		return f.prepare(f.nameOf(c), func() string {
			data := f.data(c)
			return f.stored(c, data[len(data)-1].Value).as(c.goType(v.Type))
		})
	default:
		mentioned.add(c)
		return f.nameOf(c)
	}
}

func (f *function) store(e tree.Expr) string { return f.place(e, f.mentions.writes) }

// fetch returns a variable or an element as it is stored.
func (f *function) fetch(e tree.Expr) code {
	text := f.place(e, f.mentions.reads)
	if strings.HasPrefix(text, "*") {
		return code{text: text, precedence: unary}
	}
	return primary(text)
}

func (f *function) address(e tree.Expr) string {
	text := f.fetch(e).text
	if pointer, ok := strings.CutPrefix(text, "*"); ok {
		return pointer
	}
	return "&" + text
}

// load returns the value of a variable or an element.
func (f *function) load(e tree.Expr) code {
	x := f.fetch(e)
	switch c := f.cells[varOf(e)]; {
	case f.counters[c] != nil && f.counters[c].fromZero:
		return infix(x, "+", primary("1"))
	case !c.isRaw(e.Type()):
		return x
	case e.Type().IsLogical():
		return infix(x, "!=", primary("0"))
	}
	return call("int", x.text)
}

// stored returns the value of e in the form in which c holds it.
func (f *function) stored(c *cell, e tree.Expr) code {
	t, n := e.Type(), f.constant(e)
	source := unparen(e)
	switch {
	case !c.isRaw(t) && c.root().summed:
		return f.rounded(e)
	case !c.isRaw(t):
		return f.value(e)
	case t == tree.Int4 && n != nil:
		return f.value(e)
	case n != nil:
		return f.withText(literal(&number{typ: tree.Int4, words: n.words}), e)
	case varOf(source) != nil && f.cells[varOf(source)].isRaw(t):
		return f.fetch(source)
	case t == tree.Int4:
		return call("int32", f.expr(e).text)
	}
	return call("rt.Logical["+rawTypes[t]+"]", f.value(e).text)
}

// isWhole reports whether the Go array of v's cell can stand for v.
func (c *cell) isWhole(v *tree.Var) bool { return !c.isOverlay(v) && v.Offset == c.offset }

// array returns a Go array or slice that starts with v's first element.
func (f *function) array(v *tree.Var) string {
	if c := f.cells[v]; c.isWhole(v) {
		return f.holder(c)
	}
	return f.prepare(f.local(v.Name), func() string { return f.sliceOf(v) })
}

// sliceOf returns the storage of a cell that is an array, from v on.
func (f *function) sliceOf(v *tree.Var) string {
	c := f.cells[v]
	if c.isOverlay(v) {
		return fmt.Sprintf("rt.View[%s](%s[:], %d)", c.goType(v.Type), f.holder(c), v.Offset-c.offset)
	}
	return f.holder(c) + from(strconv.Itoa((v.Offset-c.offset)/v.Type.Size()))
}

// elementOf returns an element of v, counted from 0, in a cell that is an array.
func (f *function) elementOf(v *tree.Var, i int) string {
	c := f.cells[v]
	if c.isOverlay(v) {
		return fmt.Sprintf("%s[%d]", f.sliceOf(v), i)
	}
	return fmt.Sprintf("%s[%d]", f.holder(c), (v.Offset-c.offset)/v.Type.Size()+i)
}

func from(index string) string {
	if index == "0" {
		return "[:]"
	}
	return "[" + index + ":]"
}

// slice returns the storage from a variable or an element on.
func (f *function) slice(e tree.Expr) string {
	v := varOf(e)
	switch c := f.cells[v]; {
	case v.Dims == nil && c.length > 0:
		return f.sliceOf(v)
	case v.Dims == nil && (c.passing != bySlice || c.copied):
		return call("rt.Array", f.address(e)).text
	case is[*tree.Ref](e) && (c.length == 0 || !c.isWhole(v)):
		return f.array(v)
	}
	return f.array(v) + from(f.index(e, 0))
}

// whole returns the declared elements of an array.
func (f *function) whole(v *tree.Var) string {
	count := integer(v.Len())
	if v.Len() == 0 {
		extents := mapped(f.boundsOf(v), func(b bound) tree.Expr { return b.extent })
		count = extents[0]
		for _, extent := range extents[1:] {
			count = binary(count, tree.Mul, extent)
		}
	}
	if c := f.cells[v]; c.length > 0 && c.length == v.Len() && c.isWhole(v) {
		return f.array(v) + "[:]"
	}
	return f.array(v) + "[:" + f.expr(count).text + "]"
}

// index returns how far an element lies into its array, which must have so many
// elements from there on. As in the engine, no single subscript is checked.
func (f *function) index(e tree.Expr, room int) string {
	element, ok := e.(*tree.Element)
	if !ok {
		return "0"
	}
	var index linear
	bounds := f.boundsOf(element.Var)
	for i, subscript := range slices.Backward(element.Subscripts) {
		here := f.linear(subscript).minus(f.linear(bounds[i].lower))
		if i < len(bounds)-1 {
			here = here.plusRows(f.linear(bounds[i].extent), index)
		}
		index = here
	}
	if c := f.cells[element.Var]; index.isConstant() &&
		(index.constant < 0 || c.length > 0 && c.isWhole(element.Var) && index.constant+room > c.length) {
		f.refuse(f.routine, e.Position(), "this element is outside the array %s", element.Var.Name)
	}
	return index.code().text
}

// A linear is a term, if any, plus a constant. It lets Y(I+1) become y[i].
type linear struct {
	term     code
	constant int
}

func (a linear) isConstant() bool { return a.term.text == "" }

func (a linear) code() code {
	switch {
	case a.isConstant():
		return wholeNumber(a.constant)
	case a.constant > 0:
		return infix(a.term, "+", wholeNumber(a.constant))
	case a.constant < 0:
		return infix(a.term, "-", wholeNumber(-a.constant))
	}
	return a.term
}

func (a linear) plus(b linear) linear {
	if a.isConstant() {
		a.term = b.term
	} else if !b.isConstant() {
		a.term = infix(a.term, "+", b.term)
	}
	return linear{a.term, a.constant + b.constant}
}

func (a linear) minus(b linear) linear {
	switch {
	case b.isConstant():
		return linear{a.term, a.constant - b.constant}
	case a.isConstant():
		return linear{term: infix(wholeNumber(a.constant-b.constant), "-", b.term)}
	}
	return linear{infix(a.term, "-", b.term.unlike(a.term)), a.constant - b.constant}
}

// plusRows adds a product, and keeps it apart from a's constant: i-1+n*(j-1).
func (a linear) plusRows(extent, count linear) linear {
	switch {
	case count.isConstant() && extent.isConstant():
		return linear{a.term, a.constant + extent.constant*count.constant}
	case count.isConstant() && count.constant == 0:
		return a
	case a.isConstant() && a.constant == 0:
		return linear{term: infix(extent.code(), "*", count.code())}
	}
	return linear{term: infix(a.code(), "+", infix(extent.code(), "*", count.code()))}
}

func (f *function) linear(e tree.Expr) linear {
	if n, ok := f.intValue(e); ok {
		return linear{constant: n}
	}
	switch e := unparen(e).(type) {
	case *tree.Ref:
		if own := f.counters[f.cells[e.Var]]; own != nil && own.fromZero {
			return linear{f.fetch(e), 1}
		}
	case *tree.Binary:
		switch factor, constant := f.intValue(e.X); {
		case e.Op == tree.Add:
			return f.linear(e.X).plus(f.linear(e.Y))
		case e.Op == tree.Sub:
			return f.linear(e.X).minus(f.linear(e.Y))
		case e.Op == tree.Mul && constant:
			y := f.linear(e.Y)
			return linear{infix(wholeNumber(factor), "*", y.term), factor * y.constant}
		}
	}
	return linear{term: f.expr(e)}
}
