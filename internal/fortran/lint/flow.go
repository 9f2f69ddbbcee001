package lint

import "example.com/nlpg/internal/fortran/tree"

// A graph is the flow of control in a unit.
type graph struct {
	nodes   []*node
	entries []*node
	labels  map[*tree.Label]*node
}

// A node is a statement, or the point at which a loop goes round.
type node struct {
	stmt tree.Stmt // or nil
	next []*node
	past *node // the end of a DO that FORTRAN 77 might not enter

	// For the variables being traced, one bit each.
	touches uint64 // read or set here
	fresh   uint64 // on some way here, neither read nor set yet
}

func newGraph(u *tree.Unit) *graph {
	g := &graph{labels: map[*tree.Label]*node{}}
	start := g.add(nil, nil)
	g.entries = []*node{start}
	g.block(u.Body, []*node{start})
	for _, n := range g.nodes {
		for _, label := range jumps(n.stmt) {
			n.next = append(n.next, g.labels[label])
		}
	}
	return g
}

// add makes a node that follows each of from.
func (g *graph) add(s tree.Stmt, from []*node) *node {
	n := &node{stmt: s}
	g.nodes = append(g.nodes, n)
	for _, before := range from {
		before.next = append(before.next, n)
	}
	return n
}

// block adds statements that follow each of from, and returns the nodes from
// which control passes to whatever comes after them.
func (g *graph) block(body []tree.Stmt, from []*node) []*node {
	for _, s := range body {
		n := g.add(s, from)
		if label := s.Head().Label; label != nil {
			g.labels[label] = n
		}
		from = []*node{n}
		switch s := s.(type) {
		case *tree.If:
			then := g.block(s.Then, from)
			from = append(g.block(s.Else, from), then...)
		case *tree.Do:
			top := g.add(nil, from)
			bottom := g.add(nil, g.block(s.Body, []*node{top}))
			bottom.next = append(bottom.next, top)
			from = []*node{g.add(nil, []*node{bottom})}
			if !isConstant(s.From) || !isConstant(s.To) {
				n.past = from[0]
			}
		case *tree.DoWhile:
			bottom := g.add(nil, g.block(s.Body, from))
			bottom.next = append(bottom.next, n)
		case *tree.Entry:
			g.entries = append(g.entries, n)
		case *tree.GoTo, *tree.AssignedGoTo, *tree.ArithmeticIf, *tree.Return, *tree.Stop:
			from = nil
		}
	}
	return from
}

func isConstant(e tree.Expr) bool {
	_, ok := e.(*tree.Int)
	return ok
}

// jumps returns the labels to which s may go.
func jumps(s tree.Stmt) []*tree.Label {
	var to []*tree.Label
	switch s := s.(type) {
	case *tree.GoTo:
		to = append(to, s.To)
	case *tree.ComputedGoTo:
		to = s.To
	case *tree.AssignedGoTo:
		to = s.To
	case *tree.ArithmeticIf:
		to = append(to, s.Negative, s.Zero, s.Positive)
	case *tree.Call:
		to = s.Returns
	case *tree.Transfer:
		for _, label := range []*tree.Label{s.End, s.Err} {
			if label != nil {
				to = append(to, label)
			}
		}
	}
	return to
}

// trace finds each node's fresh from the touches. Unless skipsLoops, a DO is
// taken to run at least once.
func (g *graph) trace(skipsLoops bool) {
	for _, n := range g.nodes {
		n.fresh = 0
	}
	var work []*node
	for _, n := range g.entries {
		n.fresh = ^uint64(0)
		work = append(work, n)
	}
	pass := func(n, next *node) {
		if more := n.fresh &^ n.touches &^ next.fresh; more != 0 {
			next.fresh |= more
			work = append(work, next)
		}
	}
	for len(work) > 0 {
		n := work[len(work)-1]
		work = work[:len(work)-1]
		for _, next := range n.next {
			pass(n, next)
		}
		if skipsLoops && n.past != nil {
			pass(n, n.past)
		}
	}
}
