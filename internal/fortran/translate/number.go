package translate

import (
	"cmp"
	"encoding/hex"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/nlpg/internal/fortran/engine"
	"example.com/nlpg/internal/fortran/tree"
)

// A number is the value that FORTRAN gives an expression made of constants.
type number struct {
	typ   tree.Type
	words [2]uint64 // the bits of each part

	// library is set if a function of the library made it, whose last bit may
	// depend on the processor.
	library bool
}

func (n *number) integer() int {
	if n.typ == tree.Int2 {
		return int(int16(n.words[0]))
	}
	return int(int32(n.words[0]))
}

func (n *number) real() float64 {
	if n.typ.Part() == tree.Real4 {
		return float64(math.Float32frombits(uint32(n.words[0])))
	}
	return math.Float64frombits(n.words[0])
}

func (n *number) part(i int) *number { return &number{typ: n.typ.Part(), words: [2]uint64{n.words[i]}} }

func (n *number) sign() int {
	if n.typ.IsInteger() {
		return cmp.Compare(n.integer(), 0)
	}
	return cmp.Compare(n.real(), 0)
}

func (t *translator) intValue(e tree.Expr) (int, bool) {
	if n := t.constant(e); n != nil && n.typ.IsInteger() {
		return n.integer(), true
	}
	return 0, false
}

func (t *translator) equals(e tree.Expr, want int) bool {
	n, ok := t.intValue(e)
	return ok && n == want
}

// constant returns the value of e, or nil if it has variables in it or cannot be evaluated.
func (t *translator) constant(e tree.Expr) *number {
	n, known := t.constants[e]
	if !known {
		n = t.fold(e)
		t.constants[e] = n
	}
	return n
}

func (t *translator) fold(e tree.Expr) *number {
	switch e := e.(type) {
	case *tree.Int:
		return &number{typ: e.T, words: [2]uint64{uint64(uint32(e.Value))}}
	case *tree.Real:
		x, _ := strconv.ParseFloat(strings.Replace(e.Text, "D", "E", 1), 8*e.T.Size()) // the engine has accepted it
		return realNumber(e.T, x)
	case *tree.Named:
		return t.constant(e.Param.Value)
	case *tree.Paren:
		return t.constant(e.X)
	case *tree.Logical, *tree.Bits:
		return evaluate(e)
	case *tree.Complex, *tree.Convert, *tree.Unary, *tree.Binary, *tree.IntrinsicCall:
		return t.foldOperation(e)
	}
	return nil
}

func realNumber(t tree.Type, x float64) *number {
	if t == tree.Real4 {
		return &number{typ: t, words: [2]uint64{uint64(math.Float32bits(float32(x)))}}
	}
	return &number{typ: t, words: [2]uint64{math.Float64bits(x)}}
}

func (t *translator) foldOperation(e tree.Expr) *number {
	operands := mapped(tree.Operands(e), t.constant)
	if slices.Contains(operands, nil) {
		return nil
	}
	n := evaluate(withOperands(e, mapped(operands, (*number).bits)))
	if n != nil && (n.typ.IsReal() || n.typ.IsComplex()) {
		n.library = callsLibrary(e) || slices.ContainsFunc(operands, func(x *number) bool { return x.library })
		if power, ok := e.(*tree.Binary); ok && power.Op == tree.Pow && power.Y.Type() == tree.Int4 {
			n.library = false // it is rounded once, as no Go expression would do it
		}
	}
	return n
}

func callsLibrary(e tree.Expr) bool {
	switch e := e.(type) {
	case *tree.IntrinsicCall:
		return e.Func.Func >= tree.Sqrt || e.Func.Func == tree.Abs && e.Func.Arg.IsComplex()
	case *tree.Binary:
		return e.Op == tree.Pow && e.Y.Type() != tree.Int4
	}
	return false
}

// bits returns n as a Z constant.
func (n *number) bits() tree.Expr {
	var digits []byte
	size := n.typ.Part().Size()
	for _, word := range n.words[:n.typ.Size()/size] {
		for i := range size {
			digits = append(digits, byte(word>>(8*i)))
		}
	}
	slices.Reverse(digits)
	return &tree.Bits{Node: tree.Node{T: n.typ}, X: &tree.Hex{Digits: hex.EncodeToString(digits)}}
}

// evaluate has the engine work out e, as the initial value of a variable, so that
// the two cannot round differently. It returns nil if the engine finds a fault.
func evaluate(e tree.Expr) *number {
	v := &tree.Var{Type: e.Type()}
	v.Block = &tree.Block{Common: true, Size: 16, Vars: []*tree.Var{v}, Data: []tree.Data{{Var: v, Count: 1, Value: e}}}
	machine, err := engine.New(&tree.Program{
		Units:   []*tree.Unit{{Kind: tree.BlockData, Vars: v.Block.Vars}},
		Commons: []*tree.Block{v.Block},
		Dialect: tree.F77,
	}, engine.Config{})
	if err != nil {
		return nil
	}
	storage, _ := machine.Common("")
	n := &number{typ: v.Type, words: [2]uint64{storage.Bits(0), storage.Bits(1)}}
	if v.Type == tree.Complex8 {
		n.words = [2]uint64{n.words[0] & math.MaxUint32, n.words[0] >> 32}
	}
	return n
}
