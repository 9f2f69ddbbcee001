package translate

import (
	"fmt"
	"slices"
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
	endings  []*node    // those that wait for the end of the function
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
	for s.endings = []*node{entry}; len(s.endings) > 0; {
		slices.SortFunc(s.endings, byID)
		n := s.endings[0]
		s.endings = s.endings[1:]
		s.place(body, n, nil)
	}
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
	var followers []*node
	for _, child := range s.facts[n].children {
		switch {
		case s.isInline(child) || s.deferred[child]:
		case s.isInTheWay(child, n, next):
			s.deferred[child], s.endings = true, append(s.endings, child)
		default:
			followers = append(followers, child)
		}
	}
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

// isInTheWay reports whether child is an ending, such as an error exit, that the
// deck has further down. If it followed n, the usual path would have to jump over it.
func (s *structurer) isInTheWay(child, n, next *node) bool {
	return next != nil && next.kind != exit && child.kind != exit && child.id > next.id &&
		!slices.ContainsFunc(s.scopes, func(sc *scope) bool { return sc.head != nil || sc.after == next }) &&
		slices.ContainsFunc(s.facts[next].forward, func(from *node) bool { return s.dominates(n, from) }) &&
		s.staysWithin(child, child)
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

// wouldNestDeeply reports whether n is one of a long series of tests that skip
// to next. Each would be an if inside the one before, so jumps read better.
func (s *structurer) wouldNestDeeply(n, next *node) bool {
	const deepest = 6
	count := 0
	for _, from := range slices.Concat(s.facts[next].forward, s.facts[next].backward) {
		if from.isIf() && (s.dominates(from, n) || s.dominates(n, from)) {
			count++
		}
	}
	return count > deepest
}

func (s *structurer) branch(out *block, n, next *node) {
	test := s.test(n)
	first, second := n.next[0], n.next[1]
	if second.id < first.id {
		first, second = second, first
		test.negate()
	}
	arm := func(to *node) *block {
		b := &block{entry: to}
		if to == next && s.wouldNestDeeply(n, next) {
			s.edge(b, to, nil)
		} else {
			s.edge(b, to, next)
		}
		return b
	}
	then, otherwise := arm(first), arm(second)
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
