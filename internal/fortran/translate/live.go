package translate

import (
	"math/big"
	"slices"

	"example.com/nlpg/internal/fortran/tree"
)

// needs reports whether the value that c has on arrival at n may be used.
func (n *node) needs(c *cell) bool { return !c.isScalar() || n.live.Bit(c.index) != 0 }

func (t *translator) findAccess(g *graph) {
	for _, n := range g.nodes {
		w := accessWalk{translator: t, access: newAccess()}
		w.visit(n.value)
		if n.target != nil {
			w.writes.add(t.cells[tree.VarOf(n.target)])
			w.visitPlace(n.target)
		}
		if n.loop != nil && n.kind == action {
			w.visit(n.loop.limit)
			w.visit(n.loop.step)
		} else if n.loop != nil {
			w.visit(ref(n.loop.variable))
			w.visit(n.loop.limit)
			w.visit(n.loop.step)
		}
		n.access = w.access
	}
}

// sets returns the variables that n is sure to give new values.
func (t *translator) sets(n *node) []tree.Expr {
	var targets []tree.Expr
	if n.target != nil {
		targets = append(targets, n.target)
	}
	switch e := n.value.(type) {
	case *tree.FuncCall:
		for i, arg := range e.Args {
			if t.isOutput(e, i) {
				targets = append(targets, arg)
			}
		}
	case *ioStep:
		for _, item := range e.items {
			if e.sets(item) {
				targets = append(targets, item)
			}
		}
	}
	return targets
}

// findLive finds where the value of each scalar is needed. One that is needed
// on entry, and that the routine changes, has to be kept between calls.
func (t *translator) findLive(r *routine) {
	g := r.graph
	t.findAccess(g)
	for _, n := range g.nodes {
		n.live.SetInt64(0)
	}
	for again := true; again; {
		t.propagate(r)
		again = false
		for _, c := range r.cells {
			needed := func(entry *node) bool { return entry.needs(c) }
			if c.isLocal() && c.changed && !c.lead.Dummy && slices.ContainsFunc(g.entries, needed) {
				c.kept, again = true, true
			}
		}
	}
}

func (t *translator) propagate(r *routine) {
	var onReturn, live big.Int
	for _, c := range r.cells {
		if !c.isLocal() || slices.ContainsFunc(r.Procs, func(p *tree.Proc) bool { return t.cells[p.Result] == c }) {
			onReturn.SetBit(&onReturn, c.index, 1)
		}
	}
	for changed := true; changed; {
		changed = false
		for _, n := range slices.Backward(r.graph.nodes) {
			if live.SetInt64(0); n.kind == exit {
				live.Set(&onReturn)
			}
			for _, to := range n.next {
				if n.kind == action && n.loop != nil && n.loop.starts {
					to = to.next[0] // not the way out of the loop
				}
				live.Or(&live, &to.live)
			}
			if t.stepBack(n, &live); live.Cmp(&n.live) != 0 {
				n.live.Set(&live)
				changed = true
			}
		}
	}
}

// stepBack turns what is needed after n into what is needed before it.
func (t *translator) stepBack(n *node, live *big.Int) {
	if target, ok := n.target.(*tree.Ref); ok && n.loop == nil {
		c := t.cells[target.Var]
		if n.dead = c.isLocal() && live.Bit(c.index) == 0; n.dead && !n.access.effects {
			return
		}
	}
	for _, target := range t.sets(n) {
		if c := t.cells[tree.VarOf(target)]; c.isScalar() {
			live.SetBit(live, c.index, 0)
		}
	}
	for c := range n.access.reads {
		if c.isScalar() {
			live.SetBit(live, c.index, 1)
		}
	}
}

// findEffects completes what callers need to know of r.
func (t *translator) findEffects(r *routine) {
	for _, callee := range r.callees {
		r.shared.effects = r.shared.effects || callee.shared.effects
	}
	for _, n := range r.graph.nodes {
		r.shared.effects = r.shared.effects || n.kind == stop || is[*ioStep](n.value)
	}
	for _, c := range r.cells {
		r.shared.effects = r.shared.effects || c.kept && (c.changed || c.lead.Dummy)
		c.output = c.lead.Dummy && c.changed && !c.kept
	}
	for i, proc := range r.Procs {
		for _, v := range proc.Dummies {
			t.cells[v].output = t.cells[v].output && !r.graph.entries[i].needs(t.cells[v])
		}
	}
}

// keepDummies finds the dummies that an ENTRY uses without being passed them.
// They are still what an earlier call made them.
func (t *translator) keepDummies(r *routine) {
	for i, proc := range r.Procs {
		used := newAccess()
		for _, n := range reachable(r.graph.entries[i]) {
			used.include(n.access)
		}
		for _, c := range r.cells {
			v := c.lead
			switch {
			case !v.Dummy || slices.Contains(proc.Dummies, v) || !used.reads[c] && !used.writes[c]:
			case t.copies(v) || t.passed[v] != nil:
				c.kept, c.copied = true, c.passing != byValue
			case v.Dims != nil && !c.changed:
				c.kept = true
			default:
				t.refuse(r, proc.Pos, "%s uses the storage that an earlier call passed for %s; make it an argument here too", proc.Name, v.Name)
			}
		}
	}
}
