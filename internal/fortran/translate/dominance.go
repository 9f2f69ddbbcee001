package translate

import (
	"slices"

	"gonum.org/v1/gonum/graph/flow"
	"gonum.org/v1/gonum/graph/simple"
)

// dominance describes the part of a graph that one entry reaches. A node
// dominates those that control can reach only by way of it.
type dominance struct {
	nodes []*node // in source order
	facts map[*node]*nodeFacts
}

type nodeFacts struct {
	children   []*node // those that it is the last to dominate
	forward    []*node // where control comes from, once for each arm
	backward   []*node // the same, for the nodes that it dominates
	first, end int     // it dominates the nodes whose first is in [first, end)
}

func newDominance(entry *node) dominance {
	d := dominance{reachable(entry), map[*node]*nodeFacts{}}
	g, byID := simple.NewDirectedGraph(), map[int64]*node{}
	for _, n := range d.nodes {
		d.facts[n], byID[int64(n.id)] = &nodeFacts{}, n
		g.AddNode(simple.Node(n.id))
	}
	for _, n := range d.nodes {
		for _, to := range n.next {
			if to != n {
				g.SetEdge(g.NewEdge(simple.Node(n.id), simple.Node(to.id)))
			}
		}
	}
	dominators := flow.Dominators(simple.Node(entry.id), g)
	for _, n := range d.nodes {
		if n != entry {
			parent := d.facts[byID[dominators.DominatorOf(int64(n.id)).ID()]]
			parent.children = append(parent.children, n)
		}
	}
	d.number(entry, 0)
	for _, n := range d.nodes {
		for _, to := range n.arms() {
			if facts := d.facts[to]; d.dominates(to, n) {
				facts.backward = append(facts.backward, n)
			} else {
				facts.forward = append(facts.forward, n)
			}
		}
	}
	return d
}

func (d dominance) number(n *node, first int) (end int) {
	end = first + 1
	for _, child := range d.facts[n].children {
		end = d.number(child, end)
	}
	d.facts[n].first, d.facts[n].end = first, end
	return end
}

func (d dominance) dominates(a, b *node) bool {
	return d.facts[a].first <= d.facts[b].first && d.facts[b].first < d.facts[a].end
}

// staysWithin reports whether n and the nodes that it dominates lead only to
// those that root does, or to a RETURN.
func (d dominance) staysWithin(root, n *node) bool {
	return !slices.ContainsFunc(n.next, func(to *node) bool { return to.kind != exit && !d.dominates(root, to) }) &&
		!slices.ContainsFunc(d.facts[n].children, func(child *node) bool { return !d.staysWithin(root, child) })
}

// arms returns where each arm of n's statement leads. The cases of a switch that
// lead to one place share an arm.
func (n *node) arms() []*node {
	if n.kind != choice {
		return n.next
	}
	return slices.Compact(slices.SortedFunc(slices.Values(n.next), byID))
}

// between returns the nodes that stand after head, up to the given id, and that it dominates.
func (d dominance) between(head *node, last int) (nodes []*node) {
	i, _ := slices.BinarySearchFunc(d.nodes, head, byID)
	for _, n := range d.nodes[i+1:] {
		if n.id > last {
			break
		} else if d.dominates(head, n) {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// loopBody returns the nodes of the loop that starts at head: those on its
// cycles, those that the deck has put among them, and all that lead to either.
func (d dominance) loopBody(head *node) set[*node] {
	var work []*node
	if head.kind != loopHead {
		latches := d.facts[head].backward
		work = append(d.between(head, latches[len(latches)-1].id), latches...)
	}
	body := set[*node]{}
	for work = append(work, head); len(work) > 0; {
		n := work[len(work)-1]
		if work = work[:len(work)-1]; !body.add(n) {
			continue
		}
		if n.kind == loopHead {
			work = append(work, d.between(n, n.loop.last)...)
		}
		if n != head {
			work = append(append(work, d.facts[n].forward...), d.facts[n].backward...)
		}
	}
	return body
}
