package engine

import (
	"fmt"

	"example.com/nlpg/internal/fortran/tree"
)

// outsideProcedure returns what runs a routine that no source defines.
func (m *Machine) outsideProcedure(decl *tree.Proc) *procedure {
	if decl.Intrinsic != nil {
		return m.intrinsicProcedure(decl.Intrinsic)
	}
	host := m.config.Host[decl.Name]
	if host == nil {
		host = m.service(decl.Name)
	}
	if host == nil {
		host = func([]Storage) error { return fmt.Errorf("no source defines %s", decl.Name) }
	}
	return &procedure{decl: decl, host: host}
}

// intrinsicProcedure wraps an intrinsic in a FUNCTION, so that it can be passed.
func (m *Machine) intrinsicProcedure(f *tree.Intrinsic) *procedure {
	unit := &tree.Unit{Kind: tree.Function, Name: f.Name}
	result := &tree.Var{Name: f.Name, Type: f.Result, Block: &tree.Block{Size: f.Result.Size()}}
	decl := &tree.Proc{Name: f.Name, Unit: unit, Result: result}
	call := &tree.IntrinsicCall{Node: tree.Node{T: f.Result}, Func: f}
	count := f.Args
	if count == 0 {
		count = 2
	}
	for i := range count {
		dummy := &tree.Var{Name: fmt.Sprintf("argument %d of %s", i+1, f.Name), Type: f.Arg, Dummy: true, ByLocation: true}
		decl.Dummies = append(decl.Dummies, dummy)
		call.Args = append(call.Args, &tree.Ref{Node: tree.Node{T: f.Arg}, Var: dummy})
	}
	unit.Procs = []*tree.Proc{decl}
	unit.Body = []tree.Stmt{&tree.Assign{Target: &tree.Ref{Node: call.Node, Var: result}, Value: call}, &tree.Return{}}
	m.compileRoutine(m.declare(unit))
	return m.procedures[decl]
}

func (m *Machine) callHost(p *procedure, args []*binding) {
	storage := make([]Storage, len(args))
	for i, arg := range args {
		storage[i] = arg.Storage
	}
	if err := m.leaveFortran(p.host, storage); err != nil {
		m.fail(err)
	}
}

// leaveFortran runs host, and restores whatever its own calls of FORTRAN disturb.
func (m *Machine) leaveFortran(host HostFunc, args []Storage) error {
	floor, meter := m.floor, m.meter
	m.floor, m.primed = m.top, nil
	defer func() {
		m.unwind()
		m.floor, m.meter = floor, meter
	}()
	return host(args)
}
