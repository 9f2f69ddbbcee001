package rt

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"example.com/nlpg/internal/fortran/fio"
)

// Units are the input and output of one instance of a deck. Units other than 5
// and 6 are scratch: no file can be reached. Set the fields before the first
// statement. One that fails panics with an error, as an EQMAT may.
type Units struct {
	Input     io.Reader // unit 5; nil is empty
	Output    io.Writer // unit 6; nil is os.Stdout
	Fortran77 bool      // blanks in a numeric field are ignored, rather than zeros

	system  *fio.System
	formats map[string]*fio.Format
}

// These stand in place of the text of a FORMAT.
const (
	ListDirected = "*"
	Unformatted  = ""
)

func (u *Units) open() *fio.System {
	if u.system == nil {
		config := fio.Config{Stdin: u.Input, Stdout: u.Output, Fortran77: u.Fortran77}
		if u.Output == nil {
			config.Stdout = os.Stdout
		}
		u.system = fio.New(config)
		u.formats = map[string]*fio.Format{ListDirected: fio.ListDirected, Unformatted: fio.Unformatted}
	}
	return u.system
}

func (u *Units) parse(format string) *fio.Format {
	if u.formats[format] == nil {
		parsed, err := fio.ParseFormat(format)
		if err != nil {
			panic(fmt.Errorf("FORMAT %s: %w", format, err))
		}
		u.formats[format] = parsed
	}
	return u.formats[format]
}

// Format returns the format that a slice holds as text, for [Units.Read] and
// [Units.Write].
func (u *Units) Format(array any) string {
	text := itemOf(array).bytes
	parsed, err := u.open().StoredFormat(text)
	check(err)
	u.formats[string(text)] = parsed
	return string(text)
}

// Write begins a WRITE with its first items, as in [Transfer.Items].
func (u *Units) Write(unit int, format string, items ...any) *Transfer {
	t := &Transfer{units: u, list: u.open().Write(unit, u.parse(format))}
	t.Items(items...)
	return t
}

// Read begins a READ with its first items, as in [Transfer.Items].
func (u *Units) Read(unit int, format string, items ...any) *Transfer {
	t := &Transfer{units: u, list: u.open().Read(unit, u.parse(format)), reads: true}
	t.Items(items...)
	return t
}

// Rewind is REWIND.
func (u *Units) Rewind(unit int) { check(u.open().Rewind(unit)) }

// Backspace is BACKSPACE.
func (u *Units) Backspace(unit int) { check(u.open().Backspace(unit)) }

// EndFile is END FILE.
func (u *Units) EndFile(unit int) { check(u.open().EndFile(unit)) }

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// A Transfer is a READ or a WRITE that has begun. [Transfer.End] completes it.
type Transfer struct {
	units *Units
	reads bool
	list  *fio.Transfer // nil for a NAMELIST
	err   error         // of a NAMELIST
}

// Items transfers more of the list, and reports whether all is well so far. An
// item is an int, a bool or a [Word], a pointer to one or a slice of them, or on
// output a string.
func (t *Transfer) Items(items ...any) bool {
	for _, x := range items {
		if text, ok := x.(string); ok {
			t.list.Text(text)
			continue
		}
		item := itemOf(x)
		if t.list.Items(item.typ, item.bytes); t.reads {
			item.store()
		}
	}
	return t.list.Err() == nil
}

// A Condition is a way in which a READ can fall short.
type Condition int

// The conditions of END= and ERR=.
const (
	EndOfFile Condition = iota + 1
	BadData
)

// End completes the statement. It returns zero, or the one of the handled
// conditions that arose.
func (t *Transfer) End(handled ...Condition) Condition {
	err := t.err
	if t.list != nil {
		err = t.list.End()
	}
	if errors.Is(err, io.EOF) && slices.Contains(handled, EndOfFile) {
		return EndOfFile
	}
	if _, bad := errors.AsType[*fio.DataError](err); bad && slices.Contains(handled, BadData) {
		return BadData
	}
	check(err)
	check(t.units.system.Flush())
	return 0
}

// A Var is a member of a NAMELIST group.
type Var struct {
	Name   string
	Item   any      // as in [Transfer.Items]
	Bounds [][2]int // the first and last value of each subscript
}

// WriteNamelist begins the WRITE of a NAMELIST group.
func (u *Units) WriteNamelist(unit int, name string, vars ...Var) *Transfer {
	group, _ := groupOf(name, vars)
	return &Transfer{units: u, err: u.open().WriteNamelist(unit, group)}
}

// ReadNamelist begins the READ of a NAMELIST group.
func (u *Units) ReadNamelist(unit int, name string, vars ...Var) *Transfer {
	group, items := groupOf(name, vars)
	err := u.open().ReadNamelist(unit, group)
	for _, item := range items {
		item.store()
	}
	return &Transfer{units: u, err: err}
}

func groupOf(name string, vars []Var) (*fio.Group, []item) {
	group, items := &fio.Group{Name: name}, make([]item, len(vars))
	for i, v := range vars {
		items[i] = itemOf(v.Item)
		member := fio.Var{Name: v.Name, Type: items[i].typ, Storage: items[i].bytes}
		for _, b := range v.Bounds {
			member.Dims = append(member.Dims, fio.Dim{Lower: b[0], Upper: b[1]})
		}
		group.Vars = append(group.Vars, member)
	}
	return group, items
}
