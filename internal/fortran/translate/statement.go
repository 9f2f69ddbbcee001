package translate

import (
	"slices"
	"strconv"
	"strings"

	"example.com/nlpg/internal/fortran/tree"
)

// statement returns the statement that write gives the text of.
func (f *function) statement(n *node, kind stmtKind, write func() string) *stmt {
	outer := f.mentions
	defer func() { f.mentions = outer }()
	if f.mentions = newMentions(); n != nil {
		f.pos = n.pos
	}
	return &stmt{kind: kind, text: write(), mentions: f.mentions}
}

// test returns the if, without its arms, of a branch or of a choice with one case.
func (f *function) test(n *node) *stmt {
	var negated code
	s := f.statement(n, ifStmt, func() string {
		if n.kind == choice {
			negated = infix(f.value(n.value), "!=", primary(n.cases[0]))
			return negated.left + " == " + negated.right
		}
		negated = f.condition(n.value, false)
		return f.condition(n.value, true).text
	})
	s.negated = negated.text
	return s
}

// perform writes an action.
func (f *function) perform(out *block, n *node) {
	switch {
	case n.kind == pass || n.loop != nil:
	case n.target == nil || n.dead:
		out.add(f.statement(n, simpleStmt, func() string {
			if n.value.Type() == tree.None || is[*ioStep](n.value) {
				return f.value(n.value).text
			}
			return "_ = " + f.value(n.value).text
		}))
	default:
		out.add(f.assignment(n, n.target, n.value))
	}
}

func (f *function) assignment(n *node, target, value tree.Expr) *stmt {
	c := f.cells[tree.VarOf(target)]
	var left string
	var right code
	s := f.statement(n, simpleStmt, func() string {
		right, left = f.stored(c, value), f.store(target)
		switch {
		case left == right.text:
			return "_ = " + left // vet takes X=X for a slip
		case left != right.left || right.precedence < sum || f.accessOf(target, value).effects:
		case right.right == "1" && right.precedence == sum:
			return left + right.operator + right.operator
		default:
			return left + " " + right.operator + "= " + right.right
		}
		return left + " = " + right.text
	})
	if is[*tree.Ref](target) && s.writes[c] && !s.reads[c] {
		s.sets, s.value = c, right.as(c.goType(target.Type()))
	}
	return s
}

// leave writes a RETURN or a STOP.
func (f *function) leave(out *block, n *node) {
	s := f.statement(n, simpleStmt, func() string {
		switch {
		case n.kind == stop:
			return "panic(errors.New(" + strconv.Quote(n.message) + "))"
		case n.value != nil && f.proc.Returns > 0:
			return "return " + f.value(n.value).text
		}
		return strings.TrimSpace("return " + f.results())
	})
	s.leaves = true
	if i := len(out.stmts) - 1; i >= 0 && n.kind == exit && f.proc.Result != nil {
		if last, c := out.stmts[i], f.cells[f.proc.Result]; last.sets == c && !c.root().raw {
			s.text, s.mentions = "return "+strings.TrimPrefix(last.text, f.nameOf(c)+" = "), last.mentions
			delete(s.writes, c)
			out.stmts = slices.Delete(out.stmts, i, i+1)
		}
	}
	out.add(s)
}
