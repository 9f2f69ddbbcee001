package engine

import (
	"math"
	"unsafe"

	"example.com/nlpg/internal/hfp"
)

const signBit = 1 << 63

// These are at for the commonest types. Go inlines only the very smallest
// functions into one as large as run, and a generic one is not among them.

func (o operand) i32() *int32    { return (*int32)(unsafe.Add(*o.base, o.offset)) }
func (o operand) f64() *float64  { return (*float64)(unsafe.Add(*o.base, o.offset)) }
func (o operand) hex() *hfp.Long { return (*hfp.Long)(unsafe.Add(*o.base, o.offset)) }
func (o operand) bits() *uint64  { return (*uint64)(unsafe.Add(*o.base, o.offset)) }

// run executes code from pc until it returns, and gives the number of the
// alternate return. It is one function so that no instruction costs a call.
func (m *Machine) run(code *code, pc int) int32 {
	instrs := code.instrs
	for {
		in := &instrs[pc]
		code.pc = pc
		pc++
		switch in.op {
		case opFunc:
			in.fn(in)
		case opMove4:
			*in.dst.i32() = *in.a.i32()
		case opMove8:
			*in.dst.bits() = *in.a.bits()

		case opElement:
			array := in.array
			offset := (int(*in.a.i32()) + int(in.shifts[0])) * array.width
			if offset < 0 || offset > array.size-array.width {
				in.fn(in)
			}
			*in.dst.base = unsafe.Add(array.origin, offset*m.direction)
		case opElement2:
			array := in.array
			column := int(*in.b.i32()) + int(in.shifts[1])
			offset := (int(*in.a.i32()) + int(in.shifts[0]) + column*int(*in.c.i32())) * array.width
			if offset < 0 || offset > array.size-array.width {
				in.fn(in)
			}
			*in.dst.base = unsafe.Add(array.origin, offset*m.direction)

		case opAddInt:
			*in.dst.i32() = *in.a.i32() + *in.b.i32()
		case opSubInt:
			*in.dst.i32() = *in.a.i32() - *in.b.i32()
		case opMulInt:
			*in.dst.i32() = *in.a.i32() * *in.b.i32()
		case opDivInt:
			if *in.b.i32() == 0 {
				m.divideByZero()
			}
			*in.dst.i32() = *in.a.i32() / *in.b.i32()

		case opNeg:
			*in.dst.bits() = *in.a.bits() ^ signBit
		case opAbs:
			*in.dst.bits() = *in.a.bits() &^ signBit

		case opAdd:
			*in.dst.f64() = *in.a.f64() + *in.b.f64()
		case opSub:
			*in.dst.f64() = *in.a.f64() - *in.b.f64()
		case opMul:
			*in.dst.f64() = *in.a.f64() * *in.b.f64()
		case opDiv:
			*in.dst.f64() = *in.a.f64() / *in.b.f64()
		case opSqrt:
			*in.dst.f64() = math.Sqrt(*in.a.f64())
		case opFloat:
			*in.dst.f64() = float64(*in.a.i32())

		// The conversions round each product, so that Go cannot fuse it with the sum.
		case opMulAdd:
			*in.dst.f64() = float64(*in.a.f64()**in.b.f64()) + *in.c.f64()
		case opMulSub:
			*in.dst.f64() = float64(*in.a.f64()**in.b.f64()) - *in.c.f64()
		case opMulSubFrom:
			*in.dst.f64() = *in.c.f64() - float64(*in.a.f64()**in.b.f64())
		case opMulMul:
			*in.dst.f64() = *in.a.f64() * *in.b.f64() * *in.c.f64()
		case opMulDiv:
			*in.dst.f64() = *in.a.f64() * *in.b.f64() / *in.c.f64()
		case opAddAdd:
			*in.dst.f64() = *in.a.f64() + *in.b.f64() + *in.c.f64()
		case opAddSub:
			*in.dst.f64() = *in.a.f64() + *in.b.f64() - *in.c.f64()
		case opAddMul:
			*in.dst.f64() = (*in.a.f64() + *in.b.f64()) * *in.c.f64()
		case opSubAdd:
			*in.dst.f64() = *in.a.f64() - *in.b.f64() + *in.c.f64()
		case opSubSub:
			*in.dst.f64() = *in.a.f64() - *in.b.f64() - *in.c.f64()
		case opSubMul:
			*in.dst.f64() = (*in.a.f64() - *in.b.f64()) * *in.c.f64()

		case opAddHex:
			*in.dst.hex() = m.hex.Add(*in.a.hex(), *in.b.hex())
		case opSubHex:
			*in.dst.hex() = m.hex.Sub(*in.a.hex(), *in.b.hex())
		case opMulHex:
			*in.dst.hex() = m.hex.Mul(*in.a.hex(), *in.b.hex())
		case opDivHex:
			*in.dst.hex() = m.hex.Div(*in.a.hex(), *in.b.hex())

		case opJump:
			goto jump
		case opIfLessInt:
			if (*in.a.i32() < *in.b.i32()) == in.sense {
				goto jump
			}
		case opIfEqualInt:
			if (*in.a.i32() == *in.b.i32()) == in.sense {
				goto jump
			}
		case opIfLess:
			if (*in.a.f64() < *in.b.f64()) == in.sense {
				goto jump
			}
		case opIfLessEqual:
			if (*in.a.f64() <= *in.b.f64()) == in.sense {
				goto jump
			}
		case opIfEqual:
			if (*in.a.f64() == *in.b.f64()) == in.sense {
				goto jump
			}
		case opIfLessHex:
			if (in.a.hex().Cmp(*in.b.hex()) < 0) == in.sense {
				goto jump
			}
		case opIfEqualHex:
			if (in.a.hex().Cmp(*in.b.hex()) == 0) == in.sense {
				goto jump
			}

		case opSwitch:
			if i := *in.a.i32() - 1; uint32(i) < uint32(*in.b.i32()) {
				in = &instrs[pc+int(i)]
				goto jump
			}
			pc += int(*in.b.i32())
		case opSign:
			switch n := *in.a.i32(); {
			case n < 0:
				in = &instrs[pc]
			case n == 0:
				in = &instrs[pc+1]
			default:
				in = &instrs[pc+2]
			}
			goto jump

		case opStart:
			first, limit := *in.a.i32(), *in.b.i32()
			*in.dst.i32() = first
			if first <= limit {
				goto jump
			}
		case opLoop:
			if next := int64(*in.dst.i32()) + int64(*in.c.i32()); next <= int64(*in.b.i32()) {
				*in.dst.i32() = int32(next)
				goto jump
			}
		case opLoopSigned:
			step, limit := int64(*in.c.i32()), int64(*in.b.i32())
			if next := int64(*in.dst.i32()) + step; next == limit || (next < limit) == (step > 0) {
				*in.dst.i32() = int32(next)
				goto jump
			}
		case opFill:
			if m.fill(in) {
				goto jump
			}

		case opLink:
			*in.dst.i32() = int32(pc)
			pc = int(in.target)
		case opBack:
			pc = int(*in.a.i32())
			m.spend(int64(in.cost))
		case opReturn:
			m.fuel -= int64(in.cost)
			return *in.a.i32()
		}
		continue

	jump:
		pc = int(in.target)
		if m.fuel -= int64(in.cost); m.fuel < 0 {
			m.refuel()
		}
	}
}

// fill does the work of an opFill, or returns false and leaves it to the loop
// that follows.
func (m *Machine) fill(in *instr) bool {
	first, last, array := int(*in.a.i32()), int(*in.b.i32()), in.array
	from, to := 8*(first+int(in.shifts[0])), 8*(last+int(in.shifts[0])+1)
	if from < 0 || to <= from || to > array.size {
		return false
	}
	start := unsafe.Add(array.origin, displacement(m.mirrored, from, to-from))
	words := unsafe.Slice((*uint64)(start), last-first+1)
	if word := *in.c.bits(); word == 0 {
		clear(words)
	} else {
		for i := range words {
			words[i] = word
		}
	}
	*in.dst.i32() = int32(last)
	m.fuel -= int64(len(words))
	return true
}
