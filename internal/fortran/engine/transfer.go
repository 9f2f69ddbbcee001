package engine

import (
	"bytes"
	"errors"
	"io"

	"example.com/nlpg/internal/fortran/fio"
	"example.com/nlpg/internal/fortran/tree"
)

var fioTypes = map[tree.Type]fio.Type{
	tree.Int2: fio.Int2, tree.Int4: fio.Int4, tree.Real4: fio.Real4, tree.Real8: fio.Real8,
	tree.Logical1: fio.Logical1, tree.Logical4: fio.Logical4, tree.Complex8: fio.Complex8, tree.Complex16: fio.Complex16,
}

// A transfer is a READ or WRITE statement, compiled.
type transfer struct {
	*tree.Transfer
	current *fio.Transfer
	failed  value // a logical: the rest of the list is to be skipped
	end     label
}

func (c *compiler) transfer(s *tree.Transfer) {
	c.counted += transferCost
	m, unit := c.m, c.expr(s.Unit)
	var finish func() error
	if s.Form == tree.Namelisted {
		finish = c.namelist(s, unit)
	} else {
		finish = c.list(s, unit)
	}
	outcome := c.temporary(tree.Int4)
	c.do(func() { *outcome.i32() = m.outcome(s, finish()) })
	for i, l := range []*tree.Label{s.End, s.Err} {
		if l != nil {
			c.compare(tree.EQ, outcome, c.integer(int32(i+1)), true, c.labelOf(l))
		}
	}
}

// outcome returns 1 to go to END=, 2 to go to ERR=, and 0 to go on.
func (m *Machine) outcome(s *tree.Transfer, err error) int32 {
	if err == nil && s.Write && m.config.Unbuffered {
		err = m.io.Flush()
	}
	m.spend(int64(m.io.TakeOutput() / 8)) // a format alone can make a huge record
	_, badData := errors.AsType[*fio.DataError](err)
	switch {
	case err == nil:
	case s.End != nil && errors.Is(err, io.EOF):
		return 1
	case s.Err != nil && badData:
		return 2
	default:
		m.fail(err)
	}
	return 0
}

// list emits a transfer up to its last item, and returns what completes it.
func (c *compiler) list(s *tree.Transfer, unit value) (finish func() error) {
	t, format := &transfer{Transfer: s, failed: c.temporary(tree.Logical4)}, c.format(s)
	begin := c.m.io.Read
	if s.Write {
		begin = c.m.io.Write
	}
	c.do(func() { t.current = begin(int(*unit.i32()), format()) })
	c.items(t, s.Items)
	c.place(&t.end)
	return func() error { return t.current.End() }
}

// format returns what gives a transfer its format, when the time comes.
func (c *compiler) format(s *tree.Transfer) func() *fio.Format {
	m, format := c.m, fio.Unformatted
	switch {
	case s.Form == tree.ListDirected:
		format = fio.ListDirected
	case s.Format != nil:
		format = c.parseFormat(s.Format)
	case s.FormatIn != nil:
		array := c.variableArgument(c.variable(s.FormatIn))
		return func() *fio.Format {
			var err error
			array.withBytes(func(text []byte) { format, err = m.io.StoredFormat(text) })
			if err != nil {
				m.failf("the format in %s: %w", s.FormatIn.Name, err)
			}
			return format
		}
	}
	return func() *fio.Format { return format }
}

func (c *compiler) parseFormat(f *tree.Format) *fio.Format {
	if c.m.formats[f] == nil {
		parsed, err := fio.ParseFormat(f.Text)
		if err != nil {
			c.errorf(f.Pos, "%v", err)
		}
		c.m.formats[f] = parsed
	}
	return c.m.formats[f]
}

func (c *compiler) items(t *transfer, items []tree.Item) {
	for _, item := range items {
		if text, ok := item.X.(*tree.Text); ok {
			c.do(func() { t.current.Text(text.Value) })
		} else if item.Loop != nil {
			c.loop(item.Loop, nil, func() { c.items(t, item.Items) })
		} else {
			c.item(t, item.X)
		}
	}
}

func (c *compiler) item(t *transfer, e tree.Expr) {
	defer c.from(e.Position())()
	m, typ, cost := c.m, fioTypes[e.Type()], int64(transferCost)
	if t.Form == tree.Unformatted {
		cost = 1
	}
	var storage func() Storage
	if ref, ok := e.(*tree.Ref); ok && (ref.Var.Dims != nil || !t.Write) {
		storage = c.whole(ref.Var)
		if !t.Write {
			c.noteWrite(ref.Var)
		}
	} else {
		x := c.expr(e)
		storage = func() Storage { return m.storageAt(x.operand, typ.Size()) }
	}
	c.do(func() {
		s := storage()
		m.spend(cost * int64(s.size/typ.Size()))
		s.withBytes(func(bytes []byte) { t.current.Items(typ, bytes) })
		*t.failed.i32() = truth(t.current.Err() != nil)
	})
	c.branchOn(t.failed, true, &t.end)
}

// whole returns what finds all of a variable or an array, as it is declared.
func (c *compiler) whole(decl *tree.Var) func() Storage {
	m, v := c.m, c.variable(decl)
	if decl.Dims == nil {
		x := c.scalar(decl)
		return func() Storage { return m.storageAt(x.operand, v.width) }
	}
	return func() Storage {
		size := v.width
		for _, extent := range v.extents {
			size = min(size*max(0, int(*extent.i32())), v.size+1)
		}
		if size > v.size {
			m.outside(v, "the declared end of "+decl.Name)
		}
		return v.first(size)
	}
}

// namelist returns what does the whole of a NAMELIST transfer.
func (c *compiler) namelist(s *tree.Transfer, unit value) func() error {
	m := c.m
	vars, storage := make([]*variable, len(s.Namelist.Vars)), make([]func() Storage, len(s.Namelist.Vars))
	for i, decl := range s.Namelist.Vars {
		vars[i], storage[i] = c.variable(decl), c.whole(decl)
		if !s.Write {
			c.noteDefined(decl)
		}
	}
	return func() error {
		// The I/O system gets copies: variables that overlap cannot all be
		// unmirrored in place.
		group, before := &fio.Group{Name: s.Namelist.Name}, make([][]byte, len(vars))
		for i, v := range vars {
			storage[i]().withBytes(func(b []byte) { before[i] = bytes.Clone(b) })
			m.spend(transferCost * int64(len(before[i])/v.width))
			group.Vars = append(group.Vars, v.inNamelist(bytes.Clone(before[i])))
		}
		if s.Write {
			return m.io.WriteNamelist(int(*unit.i32()), group)
		}
		err := m.io.ReadNamelist(int(*unit.i32()), group)
		for i, v := range group.Vars {
			storage[i]().withBytes(func(b []byte) { storeChanges(b, before[i], v.Storage, vars[i].width) })
		}
		return err
	}
}

func (v *variable) inNamelist(storage []byte) fio.Var {
	entry := fio.Var{Name: v.decl.Name, Type: fioTypes[v.decl.Type], Storage: storage}
	for i := range v.lowers {
		lower := int(*v.lowers[i].i32())
		entry.Dims = append(entry.Dims, fio.Dim{Lower: lower, Upper: lower + int(*v.extents[i].i32()) - 1})
	}
	return entry
}

// storeChanges copies to dst each element in which after differs from before.
func storeChanges(dst, before, after []byte, width int) {
	for i := 0; i < len(dst); i += width {
		if !bytes.Equal(before[i:i+width], after[i:i+width]) {
			copy(dst[i:], after[i:i+width])
		}
	}
}

func (c *compiler) position(s *tree.Position) {
	c.counted += transferCost
	m, unit := c.m, c.expr(s.Unit)
	move := map[tree.Motion]func(int) error{tree.Rewind: m.io.Rewind, tree.Backspace: m.io.Backspace, tree.EndFile: m.io.EndFile}[s.Motion]
	c.do(func() {
		if err := move(int(*unit.i32())); err != nil {
			m.fail(err)
		}
	})
}
