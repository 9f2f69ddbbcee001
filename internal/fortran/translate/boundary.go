package translate

import (
	"slices"

	"example.com/nlpg/internal/fortran/tree"
)

// A boundary is a routine that NLPG calls, whose Go signature is not ours to choose.
type boundary struct {
	name       string
	role       string
	parameters []parameter
}

type parameter struct {
	name    string
	typ     tree.Type
	passing passing
	span    interval // of an integer
}

// What NLPG passes, with room to spare.
var (
	anyOrder = interval{1, 1 << 15}
	anyIcon  = interval{-1 << 15, 1 << 15}
	anyIndex = interval{1, 1 << 24}
)

var boundaries = []*boundary{
	{"EQMAT", "a [legacy.EQMAT]", []parameter{
		{"INDEX", tree.Int4, byValue, anyIndex},
		{"ICON", tree.Int4, byValue, anyIcon},
		{"N", tree.Int4, byValue, anyOrder},
		{name: "Y", typ: tree.Real8, passing: bySlice},
		{name: "V", typ: tree.Real8, passing: byPointer},
		{name: "DV", typ: tree.Real8, passing: bySlice},
	}},
	{"QT", "[legacy.WithQT] takes it", []parameter{
		{name: "T", typ: tree.Real8},
		{name: "QA", typ: tree.Real8},
		{name: "QB", typ: tree.Real8},
		{name: "Q", typ: tree.Real8, passing: asResult},
		{name: "ALPHA", typ: tree.Real8, passing: asResult},
		{name: "BETA", typ: tree.Real8, passing: asResult},
	}},
	{"REG", "[legacy.WithREG] takes it", []parameter{
		{"N", tree.Int4, byValue, anyOrder},
		{"NA", tree.Int4, byValue, anyOrder},
		{name: "A", typ: tree.Real8, passing: bySlice},
		{"MT", tree.Int4, byValue, ordinary},
		{name: "AL", typ: tree.Real8},
		{name: "T", typ: tree.Real8},
		{name: "Y", typ: tree.Real8, passing: bySlice},
	}},
}

// markBoundaries finds NLPG's routines. One that the deck itself calls, or
// declares in an unusual way, keeps the signature that suits it, behind an adapter.
func (t *translator) markBoundaries() {
	mentioned := set[*tree.Proc]{}
	for _, r := range t.routines {
		inspect(r.Unit, func(e tree.Expr) { mentioned[procOf(e)] = true })
	}
	for _, b := range boundaries {
		switch proc := t.program.Proc(b.name); {
		case proc == nil:
		case !mentioned[proc] && b.fits(proc):
			t.byUnit[proc.Unit].boundary = b
		default:
			t.addRoutine(b.adapter(proc)).boundary = b
		}
	}
}

func (b *boundary) fits(proc *tree.Proc) bool {
	return len(proc.Unit.Procs) == 1 && proc.Returns == 0 &&
		slices.EqualFunc(proc.Dummies, b.parameters, func(v *tree.Var, p parameter) bool {
			return v.Type == p.typ && (v.Dims != nil) == (p.passing == bySlice)
		})
}

// adapter returns a subroutine with the usual declarations that calls proc.
func (b *boundary) adapter(proc *tree.Proc) *tree.Unit {
	dummies := mapped(b.parameters, func(p parameter) *tree.Var {
		v := &tree.Var{Name: p.name, Pos: proc.Pos, Type: p.typ, Dummy: true, Passed: true}
		if p.passing == bySlice {
			v.Dims = []tree.Dim{{Lower: integer(1)}}
		}
		return v
	})
	call := &tree.Call{Header: tree.Header{Pos: proc.Pos}, Callee: tree.Callee{Proc: proc}, Args: refs(dummies)}
	return unitOf(&tree.Proc{Name: b.name, Pos: proc.Pos, Dummies: dummies}, tree.Subroutine, call)
}

// wrap returns a FUNCTION that calls an intrinsic, so that it can be an argument.
func wrap(f *tree.Intrinsic) *tree.Unit {
	result := &tree.Var{Name: f.Name, Type: f.Result, Assigned: true}
	result.Block = &tree.Block{Size: f.Result.Size(), Vars: []*tree.Var{result}}
	dummies := mapped([]string{"X", "Y"}[:f.Args], func(name string) *tree.Var {
		return &tree.Var{Name: name, Type: f.Arg, Dummy: true}
	})
	assign := &tree.Assign{Target: ref(result), Value: intrinsic(f.Name, refs(dummies)...)}
	unit := unitOf(&tree.Proc{Name: f.Name, Dummies: dummies, Result: result}, tree.Function, assign)
	unit.Vars = append(unit.Vars, result)
	return unit
}

// unitOf makes a unit of one statement. It counts as the library's.
func unitOf(proc *tree.Proc, kind tree.UnitKind, s tree.Stmt) *tree.Unit {
	proc.Unit = &tree.Unit{
		Kind: kind, Name: proc.Name, Pos: proc.Pos, Library: true, Procs: []*tree.Proc{proc},
		Vars: slices.Clone(proc.Dummies), Body: []tree.Stmt{s, &tree.Return{Implicit: true}},
	}
	return proc.Unit
}
