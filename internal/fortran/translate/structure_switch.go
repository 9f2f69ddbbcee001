package translate

import (
	"fmt"
	"slices"
	"strings"

	"example.com/nlpg/internal/fortran/tree"
)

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
