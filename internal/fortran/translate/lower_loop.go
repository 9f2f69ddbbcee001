package translate

import (
	"slices"

	"example.com/nlpg/internal/fortran/tree"
)

// The dialects differ in a DO:
//
//	                        G           H           77
//	no trips asked for      one         one         none
//	variable afterwards     last used   the next    the next
//	limit or step changed   follows     follows     ignores
//
// A loop is a for clause wherever that gives the same result. Otherwise its
// tests and steps are ordinary nodes, which can also be jumped to from outside.

// A loopSpan is where a loop lies in the draft of a graph.
type loopSpan struct {
	first, last *node // of the body
	finished    *node
}

// loopFacts is what the draft has shown of a loop.
type loopFacts struct {
	body          access
	repeats       bool // control reaches the end of the body
	usedAfter     bool // the variable is needed when the trips are done
	usedOutside   bool // or after a jump out
	onlySubscript bool
}

// survey drafts the graph of r, to learn what its loops and its calls do.
func (t *translator) survey(r *routine) {
	b := &builder{translator: t, routine: r, draft: true, spans: map[*tree.Loop]loopSpan{}}
	r.graph, r.loops = b.build(), map[*tree.Loop]loopFacts{}
	t.keepDummies(r)
	t.findLive(r)
	t.findEffects(r)
	reached := reachable(r.graph.entries...)
	for l, span := range b.spans {
		facts := t.factsOf(r, l, r.graph.nodes[span.first.id:span.last.id+1])
		_, facts.repeats = slices.BinarySearchFunc(reached, span.last, byID)
		facts.usedAfter = span.finished.needs(t.cells[l.Var])
		r.loops[l] = facts
	}
}

func (t *translator) factsOf(r *routine, l *tree.Loop, body []*node) loopFacts {
	c, last := t.cells[l.Var], body[len(body)-1]
	facts := loopFacts{body: newAccess(), onlySubscript: true}
	for _, n := range body {
		facts.body.include(n.access)
		facts.onlySubscript = facts.onlySubscript && !t.usesAsValue(n.target, c) && !t.usesAsValue(n.value, c)
		facts.usedOutside = facts.usedOutside || n.kind == exit && n.needs(c)
		for _, to := range n.next {
			facts.usedOutside = facts.usedOutside || n != last && (to.id < body[0].id || to.id > last.id) && to.needs(c)
		}
	}
	for _, f := range r.StmtFuncs {
		facts.usedOutside = facts.usedOutside || t.accessOf(f.Body).reads[c]
	}
	return facts
}

// usesAsValue reports whether e mentions c outside a subscript.
func (t *translator) usesAsValue(e tree.Expr, c *cell) bool {
	operands := tree.Operands(e)
	switch e := e.(type) {
	case *tree.Ref:
		return t.cells[e.Var] == c
	case *tree.Element:
		operands = slices.DeleteFunc(slices.Clone(operands), func(x tree.Expr) bool { return len(t.accessOf(x).procs) == 0 })
	case *ioStep:
		operands = slices.Concat(e.operands, e.items)
	}
	return slices.ContainsFunc(operands, func(x tree.Expr) bool { return t.usesAsValue(x, c) })
}

// A control is the parameters of a loop, in expressions that may be evaluated at any trip.
type control struct {
	variable, from, limit, step tree.Expr
	up, down                    bool // what is known of the step
}

// loop emits a DO around what body emits.
func (b *builder) loop(l *tree.Loop, entered bool, body func()) {
	ctl, pos := b.control(l, entered), b.pos
	inside := func() {
		first := b.place(&node{})
		body()
		b.pos = pos
		if last := b.place(&node{}); b.draft {
			b.spans[l] = loopSpan{first: first, last: last}
		}
	}
	switch {
	case l.Var.Type.IsReal():
		b.realLoop(ctl, inside)
	case !entered && b.fitsClause(l, ctl):
		b.countedLoop(l, ctl, inside)
	default:
		b.generalLoop(ctl, inside)
	}
	if finished := b.place(&node{}); b.draft {
		b.spans[l] = loopSpan{b.spans[l].first, b.spans[l].last, finished}
	}
}

// holds reports whether e keeps its value while the loop runs.
func (b *builder) holds(l *tree.Loop, e tree.Expr) bool {
	a := b.accessOf(e)
	stepping := access{writes: set[*cell]{b.cells[l.Var]: true}}
	return !b.draft && len(a.procs) == 0 && !a.effects && !stepping.changes(a) && !b.routine.loops[l].body.changes(a)
}

func (b *builder) control(l *tree.Loop, entered bool) control {
	ctl := control{variable: refAt(b.pos, l.Var), from: l.From, step: convert(integer(1), l.From.Type())}
	if b.accessOf(l.Exprs()...).effects {
		ctl.from = b.operand(l.From)
	}
	parameter := func(name string, e tree.Expr) tree.Expr {
		if is[*tree.Ref](e) && e.Type() == tree.Int4 && b.program.Dialect != tree.F77 || !entered && b.holds(l, e) {
			return e
		}
		return b.keep(name, e)
	}
	if ctl.limit = parameter("last", l.To); l.Step != nil {
		ctl.step = parameter("step", l.Step)
	}
	if !is[*tree.Ref](ctl.step) { // it is used too often to be written out
		ctl.step = b.keep("step", ctl.step)
	}
	if step := b.constant(ctl.step); step != nil {
		ctl.up, ctl.down = step.sign() > 0, step.sign() < 0
	} else if l.Var.Type.IsInteger() {
		ctl.up = b.program.Dialect != tree.F77 || b.spanOf(ctl.step).least > 0
	}
	return ctl
}

// alwaysStarts reports whether a loop is known not to start past its limit.
func (b *builder) alwaysStarts(ctl control) bool {
	from, limit := b.spanOf(ctl.from), b.spanOf(ctl.limit)
	return ctl.up && from.most <= limit.least || ctl.down && from.least >= limit.most
}

// followsVariable reports whether the limit or the step moves with the variable,
// as in DO 1 I=1,I.
func (b *builder) followsVariable(ctl control) bool {
	return b.accessOf(ctl.limit, ctl.step).reads[b.cells[tree.VarOf(ctl.variable)]]
}

func (b *builder) fitsClause(l *tree.Loop, ctl control) bool {
	facts, dialect := b.routine.loops[l], b.program.Dialect
	switch c := b.cells[l.Var]; {
	case b.draft || !facts.repeats || l.Var.Type != tree.Int4 || c.root().raw || !ctl.up && !ctl.down:
		return false
	case facts.body.changes(b.accessOf(ctl.variable)) || b.followsVariable(ctl):
		return false
	case dialect == tree.F77:
		return true
	case dialect == tree.G && facts.usedAfter || ctl.up && b.spanOf(ctl.step).least <= 0:
		return false
	}
	return b.alwaysStarts(ctl) || b.holds(l, ctl.from)
}

func (b *builder) countedLoop(l *tree.Loop, ctl control, body func()) {
	facts, c := b.routine.loops[l], b.cells[l.Var]
	loop := &countedLoop{variable: l.Var, from: ctl.from, limit: ctl.limit, step: ctl.step, down: ctl.down}
	if b.program.Dialect != tree.F77 && !b.alwaysStarts(ctl) {
		if loop.limit = intrinsic("MAX0", ctl.limit, ctl.from); ctl.down {
			loop.limit = intrinsic("MIN0", ctl.limit, ctl.from)
		}
	}
	loop.starts = b.program.Dialect != tree.F77 || b.alwaysStarts(ctl)
	loop.private = c.isLocal() && !facts.usedAfter && !facts.usedOutside
	loop.fromZero = loop.private && facts.onlySubscript && b.equals(ctl.from, 1) && b.equals(ctl.step, 1) && b.holds(l, ctl.limit)

	b.place(&node{kind: action, target: ctl.variable, value: ctl.from, loop: loop})
	finished := &node{}
	head := b.add(&node{kind: loopHead, loop: loop}, nil, finished)
	body()
	b.jump(head)
	loop.last = len(b.graph.nodes) - 1
	b.place(finished)
}

// beyond returns the test that x has passed the limit.
func (ctl control) beyond(x tree.Expr) tree.Expr {
	above, below := binary(x, tree.GT, ctl.limit), binary(x, tree.LT, ctl.limit)
	switch null := zero(x.Type()); {
	case ctl.up:
		return above
	case ctl.down:
		return below
	default:
		return binary(binary(binary(ctl.step, tree.GT, null), tree.And, above), tree.Or,
			binary(binary(ctl.step, tree.LT, null), tree.And, below))
	}
}

// start emits what comes before the first trip, and may jump to skipped.
func (b *builder) start(ctl control, skipped *node) {
	b.assign(ctl.variable, convert(ctl.from, ctl.variable.Type()))
	if !ctl.up && !ctl.down {
		fine := &node{}
		b.test(binary(ctl.step, tree.EQ, zero(ctl.step.Type())), nil, fine)
		b.add(&node{kind: stop, message: "the step of a DO is zero"})
		b.place(fine)
	}
	if b.program.Dialect == tree.F77 {
		b.test(ctl.beyond(convert(ctl.variable, ctl.from.Type())), skipped, nil)
	}
}

func (b *builder) generalLoop(ctl control, body func()) {
	top, finished := &node{}, &node{}
	value := convert(ctl.variable, tree.Int4)
	next := binary(value, tree.Add, ctl.step)
	if back, ok := ctl.step.(*tree.Unary); ok {
		next = binary(value, tree.Sub, back.X)
	}
	b.inRange.add(next)
	advance := func() { b.assign(ctl.variable, convert(next, ctl.variable.Type())) }

	b.start(ctl, finished)
	b.place(top)
	body()
	switch {
	case b.program.Dialect != tree.G && value == ctl.variable && !b.followsVariable(ctl):
		advance()
		b.test(ctl.beyond(value), nil, top)
		b.place(finished)
		return
	case b.equals(ctl.step, 1):
		b.leaveIf(binary(value, tree.GE, ctl.limit), advance, top)
	default:
		b.leaveIf(ctl.beyond(next), advance, top)
	}
	if b.program.Dialect != tree.G {
		advance()
	}
	b.place(finished)
}

// leaveIf emits the end of a trip: unless done, advance and go to top.
func (b *builder) leaveIf(done tree.Expr, advance func(), top *node) {
	out := &node{}
	b.test(done, out, nil)
	advance()
	b.jump(top)
	b.place(out)
}

// realLoop counts its trips beforehand, as FORTRAN 77 says.
func (b *builder) realLoop(ctl control, body func()) {
	top, finished := &node{}, &node{}
	b.start(ctl, finished)
	more := b.hold("more", convert(binary(binary(ctl.limit, tree.Sub, ctl.variable), tree.Div, ctl.step), tree.Int4))
	fewer := binary(more, tree.Sub, integer(1))
	b.inRange.add(fewer)
	b.place(top)
	body()
	b.assign(ctl.variable, binary(ctl.variable, tree.Add, ctl.step))
	b.leaveIf(binary(more, tree.LE, integer(0)), func() { b.assign(more, fewer) }, top)
	b.place(finished)
}
