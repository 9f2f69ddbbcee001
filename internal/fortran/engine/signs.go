package engine

import (
	"math"

	"example.com/nlpg/internal/fortran/tree"
)

// IBM's compilers do the operations of a formula in the order written, but carry
// minus signs along, and negate a register only when they must. That changes no
// digit. It shows in the sign of a zero, since a sum that cancels is +0 and its
// negation is not.

// A term is a value of which the formula may mean the negative.
type term struct {
	value
	negative   bool
	inRegister bool // it was computed, not just named
}

func (a s360Arithmetic) formula(e tree.Expr) value {
	t := a.term(e, false)
	if t.negative {
		return a.c.negate(t.value)
	}
	return t.value
}

// term compiles e, or if negated −e.
func (a s360Arithmetic) term(e tree.Expr, negated bool) term {
	c := a.c
	defer c.from(e.Position())()
	switch e := e.(type) {
	case *tree.Paren:
		return a.term(e.X, negated)
	case *tree.Unary:
		return a.term(e.X, !negated)
	case *tree.Binary:
		switch e.Op {
		case tree.Add, tree.Sub:
			x, y := a.term(e.X, negated), a.term(e.Y, negated != (e.Op == tree.Sub))
			return a.sum(x, y)
		case tree.Mul, tree.Div:
			x, y := a.term(e.X, negated), a.term(e.Y, false)
			return term{c.binary(e.Op, x.value, y.value), x.negative != y.negative, true}
		}
		return term{c.asWritten(e), negated, true}
	case *tree.Ref, *tree.Element:
		return term{c.expr(e), negated, false}
	}
	return term{c.expr(e), negated, !isLiteral(e)}
}

// sum adds two terms. G leaves the result in the register of the right one if
// that has a register, and otherwise of the left; it keeps that one's sign. H
// subtracts whichever way round needs no negation.
func (a s360Arithmetic) sum(x, y term) term {
	if x.negative == y.negative {
		return term{a.c.binary(tree.Add, x.value, y.value), x.negative, true}
	}
	if a.isH() && x.negative || !a.isH() && y.inRegister {
		x, y = y, x
	}
	return term{a.c.binary(tree.Sub, x.value, y.value), x.negative, true}
}

// propagate follows integer constants through assignments, as H's optimiser
// does, for the one case that shows: when it works out a sum to be −2³¹, its
// code stores 0. It returns what to assign, and its value if H knows it.
func (c *compiler) propagate(e tree.Expr) (tree.Expr, *int32) {
	if !c.m.config.S360 || c.dialect != tree.H {
		return e, nil
	}
	n, ok := c.knownValue(e)
	if !ok {
		return e, nil
	}
	if n == math.MinInt32 {
		return &tree.Int{Node: tree.Node{Pos: e.Position(), T: tree.Int4}}, nil
	}
	return e, &n
}

func (c *compiler) knownValue(e tree.Expr) (n int32, ok bool) {
	switch e := e.(type) {
	case *tree.Int:
		return e.Value, true
	case *tree.Ref:
		n, ok = c.known[e.Var]
	case *tree.Binary:
		if e.Op == tree.Add {
			x, knowsX := c.knownValue(e.X)
			y, knowsY := c.knownValue(e.Y)
			return x + y, knowsX && knowsY
		}
	}
	return n, ok
}

// remember records the value of a variable that nothing else can change.
func (c *compiler) remember(v *tree.Var, n int32) {
	if c.variable(v).isPrivate() {
		c.known[v] = n
	}
}
