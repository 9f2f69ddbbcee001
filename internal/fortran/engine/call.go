package engine

import (
	"unsafe"

	"example.com/nlpg/internal/fortran/tree"
)

func (c *compiler) call(s *tree.Call) {
	m := c.m
	callee, args := c.callee(s.Callee, len(s.Args)), c.arguments(s.Callee, s.Args)
	alternate := c.temporary(tree.Int4)
	c.emit(instr{op: opFunc, dst: alternate.operand, fn: func(in *instr) { *in.dst.i32() = m.call(callee(), args) }})
	c.afterCall(s.Callee, s.Args)
	if len(s.Returns) > 0 {
		c.goToNth(alternate, s.Returns...)
	}
}

func (c *compiler) funcCall(e *tree.FuncCall) value {
	m, t := c.m, e.T
	if e.Proc != nil && e.Proc.Result != nil && sameKind(e.Proc.Result.Type, t) {
		t = e.Proc.Result.Type // it came back in a register, where the length did not matter
	}
	callee, args := c.callee(e.Callee, len(e.Args)), c.arguments(e.Callee, e.Args)
	result, size := c.temporary(t), t.Size()
	c.emit(instr{op: opFunc, dst: result.operand, fn: func(in *instr) {
		p := callee()
		if p.result == nil {
			m.failf("%s is used as a function, but is not one", p.decl.Name)
		} else if p.result.decl.Type != t {
			m.failf("%s is used as %v, but is %v", p.decl.Name, t, p.result.decl.Type)
		}
		m.call(p, args)
		copy(bytesAt(in.dst, size), bytesAt(p.result.value.operand, size))
	}})
	c.afterCall(e.Callee, e.Args)
	result.temporary = true
	return c.convert(result, e.T)
}

func sameKind(s, t tree.Type) bool {
	return s.IsInteger() && t.IsInteger() || s.IsLogical() && t.IsLogical() || s == tree.Real8 && t == tree.Real4
}

// callee returns what finds the procedure to call, when the time comes.
func (c *compiler) callee(callee tree.Callee, args int) func() *procedure {
	m := c.m
	c.counted += functionCost
	if callee.Proc != nil {
		p := m.procedure(callee.Proc)
		return func() *procedure { return p }
	}
	dummy := c.variable(callee.Dummy)
	return func() *procedure {
		p := dummy.procedure
		if p == nil {
			m.failf("%s is called, but the caller passed no routine for it; is an EXTERNAL statement missing?", dummy.decl.Name)
		} else if p.host == nil && len(p.dummies) != args {
			m.failf("%s is %s, which takes %d arguments, not %d", dummy.decl.Name, p.decl.Name, len(p.dummies), args)
		}
		return p
	}
}

func (c *compiler) arguments(callee tree.Callee, list []tree.Expr) []*binding {
	args := make([]*binding, len(list))
	for i, e := range list {
		if ref, ok := e.(*tree.Ref); ok && !mayChange(callee, i) {
			c.noteRead(ref.Var)
		}
		args[i] = c.argument(e)
	}
	return args
}

func (c *compiler) afterCall(callee tree.Callee, list []tree.Expr) {
	clear(c.known)
	for i, e := range list {
		if ref, ok := e.(*tree.Ref); ok && mayChange(callee, i) {
			c.noteDefined(ref.Var)
		}
	}
}

// mayChange reports whether a call may give its i'th argument a value.
func mayChange(callee tree.Callee, i int) bool {
	if callee.Proc == nil || callee.Proc.Unit == nil {
		return true
	}
	return callee.Proc.Dummies[i].Assigned || callee.Proc.Dummies[i].Passed
}

// argument emits what makes e ready to pass, and returns the binding that will
// then describe it.
func (c *compiler) argument(e tree.Expr) *binding {
	m := c.m
	switch e := e.(type) {
	case *tree.ProcRef:
		return &binding{procedure: m.procedure(e.Proc)}
	case *tree.Ref:
		return c.variableArgument(c.variable(e.Var))
	case *tree.Element:
		return c.elementArgument(e)
	case *tree.Text:
		text := c.text(e, 8)
		arg := &binding{Storage: m.NewStorage(len(text))}
		c.do(func() { arg.withBytes(func(bytes []byte) { copy(bytes, text) }) })
		return arg
	}
	// Even a constant is copied, since the routine may change it.
	cell := m.cell(e.Type())
	c.move(cell, c.expr(e))
	return &binding{Storage: m.storageAt(cell.operand, cell.typ.Size())}
}

func (c *compiler) variableArgument(v *variable) *binding {
	if !v.copied {
		return &v.binding
	}
	local := binding{Storage: c.m.storageAt(v.value.operand, v.width)}
	arg := new(local)
	v.need = v.width
	if c.careful {
		c.do(func() {
			// What could not be copied in is handed on as it came.
			if *arg = local; v.size < v.width {
				*arg = v.binding
			}
		})
	}
	return arg
}

// elementArgument passes an element with the rest of its array. It may be the
// one just past the end, as in a call for no elements.
func (c *compiler) elementArgument(e *tree.Element) *binding {
	defer c.from(e.Pos)()
	m, v, subscripts := c.m, c.variable(e.Var), c.subscripts(e)
	arg := &binding{Storage: Storage{mirrored: m.mirrored}}
	c.do(func() {
		offset := v.offsetOf(subscripts)
		if offset < 0 || offset > v.size {
			m.overrun(v, subscripts)
		}
		arg.origin, arg.size = unsafe.Add(v.origin, offset*m.direction), v.size-offset
	})
	return arg
}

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
	result := c.temporary(f.result.typ)
	c.move(result, f.result)
	result.temporary = true
	return c.convert(result, e.T)
}

func (c *compiler) stmtFuncBody(decl *tree.StmtFunc) {
	f := c.stmtFunc(decl)
	// The statement that calls it is still using its own scratch space.
	c.temporaries, c.addresses = pool[operand]{}, pool[*unsafe.Pointer]{}
	c.place(&f.start)
	c.pos = decl.Pos
	c.counted++
	c.move(f.result, c.expr(decl.Body))
	c.emit(instr{op: opBack, a: f.link.operand, cost: clampCost(c.counted - f.start.counted)})
}
