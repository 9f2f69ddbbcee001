package translate

import (
	"fmt"
	"maps"
	"slices"

	"example.com/nlpg/internal/fortran/tree"
)

// loop writes the loop that starts at head, and then the nodes that it leads to.
func (s *structurer) loop(out *block, head, next *node) {
	members := s.loopBody(head)
	for _, outer := range s.scopes {
		maps.DeleteFunc(members, func(n *node, _ bool) bool { return outer.head != nil && !outer.body[n] })
	}
	exits := s.exitsOf(head, members)
	sc := &scope{head: head, body: members, after: firstOr(exits, next), label: label{wanted: "loop"}}
	body := &block{entry: head}
	writeBody := func() {
		s.scopes = append(s.scopes, sc)
		s.within(body, head, head)
		s.scopes = s.scopes[:len(s.scopes)-1]
	}
	out.add(&stmt{label: &sc.label})
	if head.kind == loopHead {
		body.entry, sc.after = head.next[0], head.next[1]
		out.add(s.counted(head, body, writeBody))
		s.edge(out, sc.after, firstOr(exits, next))
	} else {
		writeBody()
		out.add(s.endless(head, body, sc.broken))
	}
	s.sequence(out, exits, next)
}

// exitsOf returns the nodes that are to follow a loop, the usual way out first.
// It adds to the body those that are better written inside.
func (s *structurer) exitsOf(head *node, body set[*node]) []*node {
	exits := s.childrenOutside(body)
	usual := firstOr(exits, nil)
	if head.kind == loopHead {
		usual = head.next[1]
	}
	for _, n := range exits {
		if n != usual {
			for _, step := range s.shortExit(head, n) {
				body.add(step)
			}
		}
	}
	exits = s.childrenOutside(body)
	for _, n := range exits {
		s.deferred.add(n)
	}
	if i := slices.Index(exits, usual); i > 0 {
		exits = slices.Insert(slices.Delete(exits, i, i+1), 0, usual)
	}
	return exits
}

func (s *structurer) childrenOutside(body set[*node]) (children []*node) {
	for n := range body {
		for _, child := range s.facts[n].children {
			if !body[child] && !s.deferred[child] {
				children = append(children, child)
			}
		}
	}
	slices.SortFunc(children, byID)
	return children
}

// shortExit returns the few statements from n on, if they are better written
// inside the loop that alone leads to them.
func (s *structurer) shortExit(head, n *node) (steps []*node) {
	const most = 6
	for ; s.isInline(n) && !s.isOpen(n) && n != head; n = n.next[0] {
		steps = append(steps, n)
		switch {
		case n.kind == exit || n.kind == stop:
			return steps
		case len(steps) == most || !s.isStraight(n) || n.loop != nil:
			return nil
		case head.loop != nil && n.access.writes[s.cells[head.loop.variable]]:
			return nil
		}
	}
	return steps
}

// endless returns a for with no clause, or with the condition that starts its body.
func (s *structurer) endless(head *node, body *block, broken bool) *stmt {
	loop := &stmt{kind: forStmt, text: "for", blocks: []*block{body}, leaves: !broken}
	if body.isEmpty() {
		s.refuse(s.routine, head.pos, "this loop does nothing, and never ends")
		return loop
	}
	if first := body.stmts[0]; first.kind == ifStmt && len(first.blocks) == 1 && first.blocks[0].is("break") {
		loop.text, loop.mentions, body.stmts = "for "+first.negated, first.mentions, body.stmts[1:]
	}
	return loop
}

// counted returns the for statement of a DO.
func (f *function) counted(head *node, body *block, writeBody func()) *stmt {
	loop, c := head.loop, f.cells[head.loop.variable]
	var variable, from, limit, step string
	statement := f.statement(head, forStmt, func() string {
		from, limit, step = f.value(loop.from).text, f.value(loop.limit).text, f.stepOf(loop)
		if loop.private {
			variable = f.nameOf(c)
		} else {
			variable = f.store(ref(loop.variable))
		}
		return ""
	})
	statement.blocks = []*block{body}
	own := &counter{fromZero: loop.fromZero}
	if loop.private {
		f.counters[c] = own
		defer delete(f.counters, c)
	}
	writeBody()

	test, assign := "<=", "="
	if loop.down {
		test = ">="
	}
	if loop.private {
		assign = ":="
	}
	switch cleared := body.clears(variable); {
	case !loop.fromZero:
		statement.text = fmt.Sprintf("for %s %s %s; %[1]s %[4]s %s; %[1]s%[6]s", variable, assign, from, test, limit, step)
	case !own.used:
		statement.text = "for range " + limit
	case cleared != "" && f.canSlice(head.next[0].target, loop.limit):
		statement.mentions.include(body.stmts[0].mentions)
		return &stmt{text: fmt.Sprintf("clear(%s[:%s])", cleared, limit), mentions: statement.mentions}
	default:
		statement.text = fmt.Sprintf("for %s := range %s", variable, limit)
	}
	return statement
}

// canSlice reports whether Go will let the array of an element be cut at a limit.
func (f *function) canSlice(element, limit tree.Expr) bool {
	span, c := f.spanOf(limit), f.cells[tree.VarOf(element)]
	return c != nil && span.least >= 0 && (c.length == 0 || span.least <= int64(c.length))
}

func (f *function) stepOf(loop *countedLoop) string {
	switch step, _ := f.intValue(loop.step); {
	case step == 1:
		return "++"
	case step == -1:
		return "--"
	case loop.down && is[*tree.Unary](loop.step):
		return " -= " + f.value(loop.step.(*tree.Unary).X).text
	}
	return " += " + f.value(loop.step).text
}
