package translate

import (
	"fmt"
	"slices"
	"strings"

	"example.com/nlpg/internal/fortran/tree"
)

// A structurer turns a flow graph into nested Go statements.
//
// A node with one way in is written where that way starts. Any other follows
// the statement of the node that dominates it, and one that leaves a loop follows
// the loop. So whatever jumps to a node is in its block or a deeper one, as Go
// demands, even where the graph has no loops in the usual sense. A jump is then
// nothing, a return, a break or a continue if it can be, and otherwise a goto.
//
// The argument "next" is the node that control reaches by running off the end of
// what is being written, or nil if it must not.
type structurer struct {
	*function
	dominance
	deferred set[*node] // those that wait for the end of a loop or for a case of their own
	labels   map[*node]*label
	scopes   []*scope
	names    names // of the labels
}

// A scope is a for or a switch that is being written.
type scope struct {
	head, after *node      // where continue and break lead; a switch has no head
	body        set[*node] // of a for
	label       label
	broken      bool
}

func (f *function) structure(entry *node) *block {
	s := &structurer{function: f, dominance: newDominance(entry), deferred: set[*node]{}, labels: map[*node]*label{}, names: names{}}
	body := &block{entry: entry}
	s.place(body, entry, nil)
	return body
}

func (s *structurer) isInline(n *node) bool { return len(s.facts[n].forward) == 1 && !s.deferred[n] }

// place writes n and the nodes that it dominates.
func (s *structurer) place(out *block, n, next *node) {
	if n.kind != exit && n.kind != loopHead && (!s.isInline(n) || s.facts[n].backward != nil) {
		out.add(&stmt{label: s.labelOf(n)})
	}
	out.comment(n.comments...)
	if n.kind == loopHead || s.facts[n].backward != nil {
		s.loop(out, n, next)
	} else {
		s.within(out, n, next)
	}
}

// within is place for a node whose loop, if it starts one, has been opened.
func (s *structurer) within(out *block, n, next *node) {
	fallsInto := s.findFallthroughs(n)
	followers := slices.DeleteFunc(slices.Clone(s.facts[n].children), func(c *node) bool { return s.isInline(c) || s.deferred[c] })
	after := firstOr(followers, next)
	switch {
	case n.kind == pass || n.kind == action || n.kind == loopHead:
		s.perform(out, n)
		s.edge(out, n.next[0], after)
	case n.isIf():
		s.branch(out, n, after)
	case n.isSwitch():
		s.cases(out, n, after, fallsInto)
	default:
		s.leave(out, n)
	}
	s.sequence(out, followers, next)
}

func firstOr(nodes []*node, otherwise *node) *node {
	if len(nodes) > 0 {
		return nodes[0]
	}
	return otherwise
}

func (s *structurer) sequence(out *block, nodes []*node, next *node) {
	for i, n := range nodes {
		if n.kind == exit && out.ends() { // every jump to it has become a return
			out.comment(n.comments...)
		} else {
			s.place(out, n, firstOr(nodes[i+1:], next))
		}
	}
}

// edge writes what takes control to a node.
func (s *structurer) edge(out *block, to, next *node) {
	switch {
	case to == next:
	case s.isInline(to) && !s.isOpen(to):
		s.place(out, to, next)
	case to.kind == exit:
		s.leave(out, to)
	default:
		out.add(&stmt{text: s.jump(to), leaves: true})
	}
}

// isOpen reports whether n is the head of a loop that is being written.
func (s *structurer) isOpen(n *node) bool {
	return slices.ContainsFunc(s.scopes, func(sc *scope) bool { return sc.head == n })
}

func (s *structurer) jump(to *node) string {
	inLoop, inScope := false, false
	for _, sc := range slices.Backward(s.scopes) {
		switch {
		case sc.head == to && !inLoop:
			return "continue"
		case sc.head == to:
			return "continue " + s.name(&sc.label)
		case sc.after == to && !s.isOpen(to):
			if sc.broken = true; inScope {
				return "break " + s.name(&sc.label)
			}
			return "break"
		}
		inLoop, inScope = inLoop || sc.head != nil, true
	}
	return "goto " + s.name(s.labelOf(to))
}

func (s *structurer) labelOf(n *node) *label {
	if s.labels[n] == nil {
		if s.labels[n] = (&label{wanted: "next"}); n.label != 0 {
			s.labels[n].wanted = fmt.Sprint("L", n.label)
		}
	}
	return s.labels[n]
}

func (s *structurer) name(l *label) string {
	if l.name == "" {
		l.name = s.names.claim(l.wanted)
	}
	return l.name
}

func (s *structurer) arm(to, next *node) *block {
	b := &block{entry: to}
	s.edge(b, to, next)
	return b
}

func (s *structurer) branch(out *block, n, next *node) {
	test := s.test(n)
	first, second := n.next[0], n.next[1]
	if second.id < first.id {
		first, second = second, first
		test.negate()
	}
	then, otherwise := s.arm(first, next), s.arm(second, next)
	if !then.isJump() && otherwise.isJump() || then.isEmpty() && !otherwise.isEmpty() || !then.ends() && otherwise.isShortExit() {
		then, otherwise = otherwise, then
		test.negate()
	}
	test.blocks = []*block{then}
	out.add(test)
	if then.ends() || otherwise.isEmpty() {
		out.add(otherwise.stmts...)
	} else {
		test.blocks = append(test.blocks, otherwise)
	}
}

// findFallthroughs returns the arms of a switch that the arm before runs into.
func (s *structurer) findFallthroughs(n *node) set[*node] {
	if !n.isSwitch() {
		return nil
	}
	found, arms := set[*node]{}, slices.SortedFunc(slices.Values(n.arms()), byID)
	for i, arm := range arms[1:] {
		last := arms[i]
		if !s.isInline(last) && !found[last] || s.deferred[arm] || len(s.facts[arm].forward) != 2 || arm.kind == exit || s.isOpen(arm) {
			continue
		}
		if rest := n.next[len(n.next)-1]; (rest == last || rest == arm) && rest != arms[0] && rest != arms[len(arms)-1] {
			continue // the default is to be moved to the end
		}
		for s.isStraight(last) && s.isInline(last.next[0]) {
			last = last.next[0]
		}
		if s.isStraight(last) && last.next[0] == arm {
			found[arm], s.deferred[arm] = true, true
		}
	}
	return found
}

func (s *structurer) isStraight(n *node) bool {
	return (n.kind == pass || n.kind == action) && s.facts[n].backward == nil
}

func (s *structurer) cases(out *block, n, next *node, fallsInto set[*node]) {
	sc := &scope{after: next, label: label{wanted: "cases"}}
	statement, clauses := s.switchOn(n)
	s.scopes = append(s.scopes, sc)
	arms := slices.Compact(slices.SortedFunc(slices.Values(n.next), byID))
	for i, to := range arms {
		following, b := firstOr(arms[i+1:], nil), &block{entry: to, clause: clauses[to]}
		end := next
		if fallsInto[following] {
			end = following
		}
		if fallsInto[to] {
			s.place(b, to, end)
		} else {
			s.edge(b, to, end)
		}
		if fallsInto[following] {
			b.add(&stmt{text: "fallthrough", leaves: true})
		}
		statement.blocks = append(statement.blocks, b)
	}
	s.scopes = s.scopes[:len(s.scopes)-1]
	statement.leaves = !sc.broken && !slices.ContainsFunc(statement.blocks, func(b *block) bool { return !b.ends() })
	statement.tidyDefault()
	out.add(&stmt{label: &sc.label}, statement)
}

// switchOn returns the switch for n, without its arms, and the clause of each.
func (s *structurer) switchOn(n *node) (*stmt, map[*node]string) {
	if n.kind == signSplit {
		return s.signSwitch(n)
	}
	values := map[*node][]string{}
	for i, value := range n.cases {
		values[n.next[i]] = append(values[n.next[i]], value)
	}
	clauses, rest := map[*node]string{}, n.next[len(n.cases)]
	for to, list := range values {
		clauses[to] = "case " + listOf(list) + ":"
	}
	if clauses[rest] = "default:"; values[rest] != nil {
		clauses[rest] += " // " + strings.Join(values[rest], ", ") + ", or none of the others"
	}
	return s.statement(n, switchStmt, func() string { return "switch " + s.value(n.value).text }), clauses
}

func (s *structurer) signSwitch(n *node) (*stmt, map[*node]string) {
	clauses := map[*node]string{}
	statement := s.statement(n, switchStmt, func() string {
		header, x := "switch", n.value
		test := func(op tree.Op) string { return s.value(s.signTest(x, op)).text }
		if !s.isCheap(x) {
			name := s.spare("sign")
			header = fmt.Sprintf("switch %s := %s;", name, s.typed(x))
			test = func(op tree.Op) string { return name + " " + operators[op] + " 0" }
		}
		// Jumps that have been joined may have brought two arms together.
		negative, null, rest := n.next[0], n.next[1], n.next[2]
		if clauses[null] = "case " + test(tree.EQ) + ":"; negative == null {
			clauses[null] = "case " + test(tree.LE) + ":"
		} else {
			clauses[negative] = "case " + test(tree.LT) + ":"
		}
		clauses[rest] = "default:"
		return header
	})
	return statement, clauses
}

// isCheap reports whether a sign test of x is worth repeating.
func (s *structurer) isCheap(x tree.Expr) bool {
	test := s.signTest(x, tree.LT).(*tree.Binary)
	plain := func(e tree.Expr) bool { return is[*tree.Ref](unparen(e)) || s.constant(e) != nil }
	return plain(test.X) && plain(test.Y)
}
