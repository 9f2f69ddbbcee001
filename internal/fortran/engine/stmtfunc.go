package engine

import "example.com/nlpg/internal/fortran/tree"

// A stmtFunc is a statement function. Its code follows the unit's, and is jumped to.
type stmtFunc struct {
	start        label
	link, result value
	calls        calls
}

func (c *compiler) stmtFunc(decl *tree.StmtFunc) *stmtFunc {
	if c.stmtFuncs[decl] == nil {
		c.stmtFuncs[decl] = &stmtFunc{link: c.m.cell(tree.Int4), result: c.m.cell(decl.Body.Type()), calls: c.callsIn(decl.Body)}
	}
	return c.stmtFuncs[decl]
}

func (c *compiler) stmtFuncCall(e *tree.StmtFuncCall) value {
	f := c.stmtFunc(e.Func)
	args := c.exprs(e.Args) // all of them first: one may call the same function
	for i := len(args) - 1; i >= 0; i-- {
		c.move(c.scalar(e.Func.Dummies[i]), args[i])
	}
	c.jump(instr{op: opLink, dst: f.link.operand}, &f.start)
	c.place(new(label)) // opBack comes here
	result := c.temporary(f.result.typ)
	c.move(result, f.result)
	result.temporary = true
	return c.convert(result, e.T)
}

func (c *compiler) stmtFuncBody(decl *tree.StmtFunc) {
	f := c.stmtFunc(decl)
	// The statement that calls it is still using its own scratch space.
	c.temporaries, c.inUse = nil, 0
	c.place(&f.start)
	c.pos = decl.Pos
	c.counted++
	c.move(f.result, c.expr(decl.Body))
	c.emit(instr{op: opBack, a: f.link.operand, cost: c.counted - f.start.counted})
}
