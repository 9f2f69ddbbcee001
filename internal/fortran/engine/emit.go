package engine

import "example.com/nlpg/internal/fortran/tree"

// compute emits an instruction that makes a value of type t from its operands
// alone. If they are all constants it is executed now instead.
func (c *compiler) compute(t tree.Type, in instr, operands ...value) value {
	constant := true
	for i, x := range operands {
		*[]*operand{&in.a, &in.b, &in.c}[i] = x.operand
		constant = constant && x.constant
	}
	result := c.temporary(t)
	in.dst = result.operand
	if constant && c.fold(in) {
		return c.m.constant(t, bytesAt(in.dst, t.Size()))
	}
	if !c.fuse(in, operands[0], operands[len(operands)-1]) {
		c.emit(in)
	}
	result.temporary = true
	return result
}

// fold executes an instruction, and reports whether it had nothing to complain of.
func (c *compiler) fold(in instr) (ok bool) {
	running := c.m.at // careful code is compiled in the middle of a call
	c.m.folding = true
	defer func() {
		c.m.folding, c.m.at = false, running
		if r := recover(); r != nil && r != errNotConstant {
			panic(r)
		}
	}()
	c.m.scratch = [3]instr{{}, in, {op: opReturn, a: in.dst}}
	c.m.run(&c.m.scratch[0])
	return true
}

// operate emits an opcode whose result has the type of its first operand.
func (c *compiler) operate(op opcode, operands ...value) value {
	return c.compute(operands[0].typ, instr{op: op}, operands...)
}

// apply emits f(x), whose result has type t.
func apply[A, R any](c *compiler, t tree.Type, f func(A) R, x value) value {
	return c.compute(t, instr{op: opFunc, fn: func(in *instr) { *at[R](in.dst) = f(*at[A](in.a)) }}, x)
}

// apply2 emits f(x, y), whose result has the type of x.
func apply2[A, B any](c *compiler, f func(A, B) A, x, y value) value {
	return c.compute(x.typ, instr{op: opFunc, fn: func(in *instr) { *at[A](in.dst) = f(*at[A](in.a), *at[B](in.b)) }}, x, y)
}

// move emits dst = x.
func (c *compiler) move(dst, x value) {
	if producer := c.producer(x); producer != nil {
		producer.dst = dst.operand
		return
	}
	in := instr{a: x.operand, dst: dst.operand}
	switch size := x.typ.Size(); size {
	case 4:
		in.op = opMove4
	case 8:
		in.op = opMove8
	default:
		in.fn = func(in *instr) { copy(bytesAt(in.dst, size), bytesAt(in.a, size)) }
	}
	if !c.fuseMove(in) {
		c.emit(in)
	}
}

// shared returns x fit to be used more than once.
func shared(x value) value {
	x.temporary = false
	return x
}

// keep returns x as it is now, in a place that outlasts the statement.
func (c *compiler) keep(x value) value {
	if x.constant {
		return x
	}
	kept := c.m.cell(x.typ)
	c.move(kept, x)
	return kept
}

func (c *compiler) integer(n int32) value { return constantOf(c, tree.Int4, n) }

// zero returns the zero of a type, which has no bit set in either arithmetic.
func (c *compiler) zero(t tree.Type) value { return c.m.constant(t, make([]byte, t.Size())) }

// part returns the real (0) or imaginary (1) part of z.
func (c *compiler) part(z value, i int) value {
	t := z.typ.Part()
	if c.m.mirrored {
		i = 1 - i
	}
	return value{operand: operand{z.base, z.offset + i*t.Size()}, typ: t, constant: z.constant}
}

// complex emits the complex number of type t with these parts.
func (c *compiler) complex(t tree.Type, re, im value) value {
	if c.m.mirrored {
		re, im = im, re
	}
	if t == tree.Complex8 {
		return c.compute(t, instr{op: opFunc, fn: pair[uint32]}, re, im)
	}
	return c.compute(t, instr{op: opFunc, fn: pair[uint64]}, re, im)
}

func pair[T any](in *instr) { *at[[2]T](in.dst) = [2]T{*at[T](in.a), *at[T](in.b)} }
