package engine

// This file merges neighbouring instructions. It changes how many are
// dispatched, never an operation or the order of two.

// producer returns the latest instruction, if it makes x and may be changed.
func (c *compiler) producer(x value) *instr {
	if last := c.last(); x.temporary && last != nil && last.dst == x.operand && last.op != opMove8Twice {
		return last
	}
	return nil
}

// last returns the latest instruction, unless it must stay as it is.
func (c *compiler) last() *instr {
	if n := len(c.code.instrs); n > c.sealed {
		return &c.code.instrs[n-1]
	}
	return nil
}

// A fusion names two instructions of which the second alone uses the result of
// the first.
type fusion struct {
	first, second opcode
	onRight       bool // that result is the second's right operand
}

var fusions = map[fusion]opcode{
	{opMul, opAdd, false}: opMulAdd,
	{opMul, opAdd, true}:  opMulAdd,
	{opMul, opSub, false}: opMulSub,
	{opMul, opSub, true}:  opMulSubFrom,
	{opMul, opMul, false}: opMulMul,
	{opMul, opMul, true}:  opMulMul,
	{opMul, opDiv, false}: opMulDiv,
	{opMul, opNeg, false}: opMulNeg,
	{opAdd, opAdd, false}: opAddAdd,
	{opAdd, opAdd, true}:  opAddAdd,
	{opAdd, opSub, false}: opAddSub,
	{opAdd, opMul, false}: opAddMul,
	{opAdd, opMul, true}:  opAddMul,
	{opSub, opAdd, false}: opSubAdd,
	{opSub, opAdd, true}:  opSubAdd,
	{opSub, opSub, false}: opSubSub,
	{opSub, opMul, false}: opSubMul,
	{opSub, opMul, true}:  opSubMul,
}

// fuse merges in, which computes x op y or op x, with the instruction before it, if one
// opcode does both.
func (c *compiler) fuse(in instr, x, y value) bool {
	first, other, onRight := c.producer(x), y, false
	if first == nil {
		first, other, onRight = c.producer(y), x, true
	}
	if first == nil {
		return false
	}
	op, ok := fusions[fusion{first.op, in.op, onRight}]
	if ok {
		first.op, first.c, first.dst = op, other.operand, in.dst
	}
	return ok
}

// fuseMove merges an opMove8 with one before it, or with the opElement that
// finds what it moves.
func (c *compiler) fuseMove(in instr) bool {
	switch last := c.last(); {
	case in.op != opMove8 || last == nil:
		return false
	case last.op == opMove8:
		last.op, last.b, last.c = opMove8Twice, in.a, in.dst
	case last.op == opElement && last.dst == in.a:
		last.op, last.b, last.dst = opLoad8, last.dst, in.dst
		clear(c.located) // it no longer leaves the address
	default:
		return false
	}
	return true
}

// registerForms gives the opcodes that take the operand a, b or c from the register.
var registerForms = map[opcode]struct{ a, b, c opcode }{
	opAdd:        {a: opRAdd, b: opRAdd},
	opSub:        {a: opRSub, b: opRSubFrom},
	opMul:        {a: opRMul, b: opRMul},
	opDiv:        {a: opRDiv, b: opRDivInto},
	opMulAdd:     {opRMulAdd, opRMulAdd, opRAddProduct},
	opMulSub:     {a: opRMulSub, b: opRMulSub},
	opMulSubFrom: {opRMulSubFrom, opRMulSubFrom, opRSubProduct},
	opMulMul:     {a: opRMulMul, b: opRMulMul},
	opMulNeg:     {a: opRMulNeg, b: opRMulNeg},
	opAddAdd:     {a: opRAddAdd, b: opRAddAdd},
}

// useRegister has each instruction take from the register what the one before
// has just stored. Control reaches the targets from elsewhere too.
func useRegister(instrs []instr, targets []bool) {
	var held operand // the copy of the register in memory, if there is one
	for i := range instrs {
		in := &instrs[i]
		if held.base != nil && !targets[i] {
			in.takeFromRegister(held)
		}
		switch {
		case firstReal <= in.op && in.op <= lastReal:
			held = in.dst
		case targets[i] || in.op != opElement && in.op != opElement2 || in.dst.base == held.base:
			held = operand{}
		}
	}
}

func (in *instr) takeFromRegister(held operand) {
	switch forms := registerForms[in.op]; {
	case in.op == opMul && in.a == held && in.b == held:
		in.op = opRSquare
	case in.a == held && forms.a != 0:
		in.op = forms.a
	case in.b == held && forms.b != 0:
		in.op, in.b = forms.b, in.a
	case in.c == held && forms.c != 0:
		in.op = forms.c
	}
}
