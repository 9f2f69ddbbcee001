package translate

import (
	"math"

	"example.com/nlpg/internal/fortran/tree"
)

// An INTEGER*4 becomes an int, which does not wrap at 32 bits. This file bounds
// every integer, so that a result is cut to 32 bits only where it may need it.
//
// One thing is taken on trust: that a count which moves a few at a time, or a
// number that comes from outside, stays clear of the very ends of the range.

// spanOf bounds the value of an expression.
func (t *translator) spanOf(e tree.Expr) interval {
	if span := t.rawSpan(e); span.fits() {
		return span
	}
	return everything
}

// rawSpan bounds the result of e's last operation, before it is cut to 32 bits.
func (t *translator) rawSpan(e tree.Expr) interval {
	if !e.Type().IsInteger() {
		return everything
	} else if n, ok := t.intValue(e); ok {
		return interval{int64(n), int64(n)}
	} else if v := tree.VarOf(e); v != nil {
		return t.cells[v].span()
	}
	switch e := e.(type) {
	case *tree.FuncCall:
		span := nothing
		for _, proc := range t.targets(e.Callee) {
			span = span.union(t.cells[proc.Result].span())
		}
		return span
	case *tree.StmtFuncCall:
		return t.spanOf(e.Func.Body)
	}
	operands := mapped(tree.Operands(e), t.spanOf)
	for _, x := range operands {
		if x.isEmpty() {
			return nothing
		}
	}
	if t.inRange[e] {
		return operands[0]
	}
	return operationSpan(e, operands)
}

func (c *cell) span() interval {
	if class := c.root(); !class.raw {
		return class.span
	}
	return everything
}

func operationSpan(e tree.Expr, x []interval) interval {
	switch e := e.(type) {
	case *tree.Paren:
		return x[0]
	case *tree.Unary:
		return x[0].negated()
	case *tree.Convert:
		if (e.T == tree.Int2 || e.X.Type() == tree.Int2) && !x[0].within(halfword) {
			return halfword
		}
		return x[0]
	case *tree.IntrinsicCall:
		return functionSpan(e.Func.Func, x)
	case *tree.Binary:
		switch e.Op {
		case tree.Add:
			return x[0].plus(x[1])
		case tree.Sub:
			return x[0].plus(x[1].negated())
		case tree.Mul:
			return x[0].times(x[1])
		case tree.Div:
			return x[0].over(x[1])
		}
	}
	return everything
}

func functionSpan(f tree.Func, x []interval) interval {
	span, size := x[0], x[0].magnitude()
	switch {
	case f == tree.Mod:
		size = min(size, x[1].magnitude())
		return interval{max(-size, min(span.least, 0)), size}
	case f == tree.Abs && size <= math.MaxInt32:
		return interval{0, size}
	case f == tree.Sign && size <= math.MaxInt32:
		return interval{-size, size}
	case f != tree.Max && f != tree.Min:
		return everything
	}
	for _, y := range x[1:] {
		if f == tree.Max {
			span = interval{max(span.least, y.least), max(span.most, y.most)}
		} else {
			span = interval{min(span.least, y.least), min(span.most, y.most)}
		}
	}
	return span
}

// An inflow is a way in which a cell gets a value: from an expression, or from a loop.
type inflow struct {
	to    *cell
	value tree.Expr
	loop  *tree.Loop
}

func (t *translator) flows() (flows []inflow) {
	add := func(v *tree.Var, value tree.Expr) { flows = append(flows, inflow{to: t.cells[v], value: value}) }
	for _, r := range t.routines {
		for _, n := range r.graph.nodes {
			if n.target != nil && !t.inRange[n.value] {
				add(tree.VarOf(n.target), n.value)
			}
		}
		inspect(r.Unit, func(e tree.Expr) {
			if call, ok := e.(*tree.StmtFuncCall); ok {
				for i, arg := range call.Args {
					add(call.Func.Dummies[i], arg)
				}
			}
		})
		eachLoop(r.Body, func(l *tree.Loop) { flows = append(flows, inflow{to: t.cells[l.Var], loop: l}) })
	}
	t.eachBinding(func(arg tree.Expr, dummy *tree.Var) { add(dummy, arg) })
	return flows
}

func eachLoop(body []tree.Stmt, visit func(*tree.Loop)) {
	tree.Walk(body, func(s tree.Stmt) {
		switch s := s.(type) {
		case *tree.Do:
			visit(&s.Loop)
		case *tree.Transfer:
			walkItems(s.Items, func(item tree.Item) {
				if item.Loop != nil {
					visit(item.Loop)
				}
			})
		}
	})
}

func (t *translator) flowSpan(f inflow) interval {
	if f.loop == nil {
		return t.spanOf(f.value)
	}
	from, limit, step := t.spanOf(f.loop.From), t.spanOf(f.loop.To), interval{1, 1}
	if f.loop.Step != nil {
		step = t.spanOf(f.loop.Step)
	}
	if from.isEmpty() || limit.isEmpty() || step.isEmpty() {
		return from
	}
	// The variable may end one step past the limit, or past its start.
	span, past := from, from.union(limit).plus(step)
	if step.most > 0 {
		span.most = min(max(span.most, past.most), math.MaxInt32)
	}
	if step.least < 0 {
		span.least = max(min(span.least, past.least), math.MinInt32)
	}
	return span
}

func (t *translator) findRanges() {
	const patience = 8 // rounds before a bound that still moves is given up
	t.seedRanges()
	flows := t.flows()
	for round, moved := 0, true; moved; round++ {
		moved = false
		for _, f := range flows {
			class := f.to.root()
			if !f.to.lead.Type.IsInteger() {
				continue
			}
			span := class.span.union(t.flowSpan(f))
			if round > patience && !class.span.isEmpty() {
				span = class.span.widened(span)
			}
			class.span, moved = span, moved || span != class.span
		}
	}
	for _, c := range t.cells {
		if class := c.root(); class.span.isEmpty() {
			class.span = everything
		}
	}
}

// seedRanges gives each class the values that no statement assigns.
func (t *translator) seedRanges() {
	seed := func(c *cell, span interval) { c.root().span = c.root().span.union(span) }
	bound := set[*tree.Var]{}
	t.eachBinding(func(_ tree.Expr, dummy *tree.Var) { bound.add(dummy) })
	for _, common := range t.commons {
		for _, c := range common.cells {
			seed(c, ordinary.union(t.initialSpan(c)))
		}
	}
	for _, r := range t.routines {
		if r.boundary != nil {
			for i, v := range r.Procs[0].Dummies {
				bound.add(v)
				seed(t.cells[v], r.boundary.parameters[i].span)
			}
		}
		for _, c := range r.cells {
			if c.lead.Dummy && !bound[c.lead] {
				seed(c, ordinary)
			} else if c.kept || !c.lead.Dummy && r.graph.entries[0].needs(c) || len(r.Procs) > 1 {
				seed(c, t.initialSpan(c))
			}
		}
		for _, n := range r.graph.nodes {
			if step, ok := n.value.(*ioStep); ok && !step.Write {
				for _, item := range step.items {
					seed(t.cells[tree.VarOf(item)], everything)
				}
			}
		}
	}
}

func (t *translator) initialSpan(c *cell) interval {
	span, data := nothing, t.data(c)
	if c.length > 0 || len(data) == 0 {
		span = interval{0, 0}
	}
	for _, d := range data {
		span = span.union(t.spanOf(d.Value))
	}
	return span
}
