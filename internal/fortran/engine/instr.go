package engine

// An instr is one instruction: dst = a op b, or a jump. Only what programs
// spend their time in has an opcode of its own; all else is an opFunc.
type instr struct {
	op    opcode
	sense bool // an opIf jumps if its comparison gives this

	target int32 // of a jump
	cost   int32 // of taking the jump, or of returning; see meter

	a, b, c, dst operand

	array  *variable // of an opElement
	shifts [2]int32  // added to its subscripts, to count them from 0

	fn func(*instr) // the work of an opFunc; for the others, what reports an error
}

type opcode uint8

const (
	opFunc opcode = iota
	opMove4
	opMove8

	opElement  // point the base of dst at array(a)
	opElement2 // the same for array(a, b), whose first extent is c

	// INTEGER*4.
	opAddInt
	opSubInt
	opMulInt
	opDivInt

	// REAL*8 in either arithmetic: they touch the sign bit only.
	opNeg
	opAbs

	// IEEE REAL*8.
	opAdd
	opSub
	opMul
	opDiv
	opSqrt
	opFloat // of an INTEGER*4

	// Two IEEE operations in one instruction, each rounded: (a op b) op c.
	opMulAdd
	opMulSub
	opMulSubFrom // c − a*b
	opMulMul
	opMulDiv
	opAddAdd
	opAddSub
	opAddMul
	opSubAdd
	opSubSub
	opSubMul

	// System/360 REAL*8.
	opAddHex
	opSubHex
	opMulHex
	opDivHex

	opJump
	opIfLessInt
	opIfEqualInt
	opIfLess
	opIfLessEqual
	opIfEqual
	opIfLessHex
	opIfEqualHex

	// These are followed by a table of opJumps, and take one of them.
	opSwitch // the a'th of b; none if there is no such
	opSign   // the first, second or third, as the integer a is negative, zero or positive

	// DO, with the variable dst, the limit b and the step c.
	opStart      // set the variable to a, and jump unless it is past the limit
	opLoop       // step up and jump, unless that would pass the limit
	opLoopSigned // the same, up or down
	opFill       // do a whole loop of array(dst) = c and jump, unless it would overrun

	opLink   // jump to a statement function, leaving in dst where to come back to
	opBack   // come back to a
	opReturn // by the alternate return a, or 0
)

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
