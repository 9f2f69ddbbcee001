package engine

import (
	"unsafe"

	"example.com/nlpg/internal/diag"
	"example.com/nlpg/internal/fortran/tree"
)

// A routine is a program unit, compiled.
//
// Its fast code takes it on trust that Y(3) of a dummy Y exists: the guards
// check that once, on entry. If one fails, the call runs the careful code, which
// checks each use, since a call that never reaches Y(3) is no error.
type routine struct {
	unit *tree.Unit
	vars map[*tree.Var]*variable

	fast    *code
	guards  []*variable // the dummies that fast code needs some bytes of
	careful *code       // compiled when first needed

	hasEffects bool // a call does more than return a value
	active     bool
}

// code is the instructions of a routine, and where it is in them.
type code struct {
	instrs    []instr
	positions []diag.Pos // of each instruction
	entries   []int      // where each of the unit's Procs starts
	routine   *routine

	pc     int
	caller *code
}

// A binding is an argument.
type binding struct {
	Storage
	procedure *procedure
}

// A variable is a tree.Var in a Machine. Its binding is all the storage that it
// may reach: for a dummy, what the latest call passed.
type variable struct {
	binding
	decl  *tree.Var
	width int   // of an element
	value value // of a scalar, or of the first element

	need int // the bytes that fast code uses without a check

	// A scalar dummy of G and H is copied in to its value, and back out.
	copied   bool
	copiedIn [maxWidth]byte
	aliased  bool // a warning has said that copying matters

	lowers, extents []value // of each dimension; a last extent only if whole is set
	whole           bool    // it is an I/O item, without subscripts

	// leftByLoop is set from the end of a DO until the variable is next given a
	// value. It exists only if the unit might read the variable in that time.
	leftByLoop *value
}

func (m *Machine) newRoutine(unit *tree.Unit) *routine {
	r := &routine{unit: unit, hasEffects: hasEffects(unit), vars: make(map[*tree.Var]*variable, len(unit.Vars))}
	for _, decl := range unit.Vars {
		m.variable(r, decl)
	}
	return r
}

// variable returns the variable of r that decl declares.
func (m *Machine) variable(r *routine, decl *tree.Var) *variable {
	if v, ok := r.vars[decl]; ok {
		return v
	}
	v := &variable{decl: decl, width: decl.Type.Size()}
	v.mirrored = m.mirrored
	v.value = value{operand: operand{&v.origin, displacement(m.mirrored, 0, v.width)}, typ: decl.Type}
	switch {
	case !decl.Dummy || decl.Block != nil:
		v.Storage = m.reach(decl)
	case decl.Dims == nil && !decl.Procedure && !decl.ByLocation && m.program.Dialect != tree.F77:
		v.copied = true
		v.value = m.cell(decl.Type)
		v.Storage = m.storageAt(v.value.operand, v.width)
	}
	r.vars[decl] = v
	return v
}

// reach returns the storage that a variable may be used to get at. That is its
// own, but by old custom a scalar or an A(1) stands for the rest of its block.
func (m *Machine) reach(decl *tree.Var) Storage {
	if n := len(decl.Dims); n == 0 || decl.Dims[n-1].Extent() == 1 {
		return m.block(decl.Block).From(decl.Offset)
	}
	return m.Variable(decl)
}

// isArgument reports whether v lies wherever the caller says.
func (v *variable) isArgument() bool { return v.decl.Block == nil }

// A procedure is a way into a routine, or a routine written in Go.
type procedure struct {
	decl *tree.Proc

	routine *routine
	entry   int // its index in the unit's Procs
	dummies []*variable
	copied  []*variable // those of the dummies that are
	result  *variable

	host HostFunc
}

// procedure returns what runs decl, or nil if nothing does.
func (m *Machine) procedure(decl *tree.Proc) *procedure {
	if _, ok := m.procedures[decl]; !ok && decl.Unit == nil {
		m.procedures[decl] = m.outsideProcedure(decl)
	}
	return m.procedures[decl]
}

// declare makes the routine of a unit and its procedures, without their code.
func (m *Machine) declare(unit *tree.Unit) *routine {
	r := m.newRoutine(unit)
	m.routines[unit] = r
	for i, decl := range unit.Procs {
		p := &procedure{decl: decl, routine: r, entry: i}
		for _, dummy := range decl.Dummies {
			v := m.variable(r, dummy)
			p.dummies = append(p.dummies, v)
			if v.copied {
				p.copied = append(p.copied, v)
			}
		}
		if decl.Result != nil {
			p.result = m.variable(r, decl.Result)
		}
		m.procedures[decl] = p
	}
	return r
}

// call makes a call from the code that is running, and returns the number of the
// alternate return.
func (m *Machine) call(p *procedure, args []*binding) int32 {
	switch {
	case p.host != nil:
		m.callHost(p, args)
		return 0
	case m.top != m.floor && m.top.routine.unit.Library != p.routine.unit.Library:
		return m.callAcross(p, args)
	}
	return m.enter(p, args)
}

func (m *Machine) enter(p *procedure, args []*binding) int32 {
	r := p.routine
	if r.active {
		m.failf("%s is called again before it has returned: recursion is not supported", p.decl.Name)
	}
	m.spend(0)
	for i, v := range p.dummies {
		v.binding = *args[i]
	}
	for _, v := range p.copied {
		v.copyIn()
	}
	code := r.fast
	for _, v := range r.guards {
		if v.size < v.need {
			code = m.carefulCode(r)
			break
		}
	}
	r.active, code.caller, m.top = true, m.top, code
	alternate := m.run(code, code.entries[p.entry])
	r.active, m.top = false, code.caller
	for _, v := range p.copied {
		if v.copyOut() {
			m.warnOfAlias(p, v)
		}
	}
	return alternate
}

// argument returns the caller's side of a copied dummy.
func (v *variable) argument() operand {
	return operand{&v.origin, displacement(v.mirrored, 0, v.width)}
}

func (v *variable) copyIn() {
	switch from := v.argument(); {
	case v.size < v.width: // the careful code reports any use of it
	case v.width == 4:
		*v.value.i32(), *saved[int32](v) = *from.i32(), *from.i32()
	case v.width == 8:
		*v.value.bits(), *saved[uint64](v) = *from.bits(), *from.bits()
	default:
		copy(bytesAt(v.value.operand, v.width), bytesAt(from, v.width))
		copy(v.copiedIn[:], bytesAt(from, v.width))
	}
}

// copyOut reports whether the argument was changed during the call, by some
// other name.
func (v *variable) copyOut() (aliased bool) {
	switch to := v.argument(); {
	case v.size < v.width:
	case v.width == 4:
		aliased, *to.i32() = *to.i32() != *saved[int32](v), *v.value.i32()
	case v.width == 8:
		aliased, *to.bits() = *to.bits() != *saved[uint64](v), *v.value.bits()
	default:
		aliased = string(bytesAt(to, v.width)) != string(v.copiedIn[:v.width])
		copy(bytesAt(to, v.width), bytesAt(v.value.operand, v.width))
	}
	return aliased
}

func saved[T any](v *variable) *T { return (*T)(unsafe.Pointer(&v.copiedIn)) }
