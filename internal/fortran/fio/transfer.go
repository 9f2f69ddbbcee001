package fio

import (
	"errors"
	"fmt"
	"slices"
)

// ListDirected and Unformatted stand in place of a format.
var (
	ListDirected = new(Format)
	Unformatted  = new(Format)
)

// A Transfer is one READ or WRITE statement under way. After an error it does
// nothing more, and End returns the error.
type Transfer struct {
	mode mode
	err  error
}

// A mode is one direction of one kind of transfer.
type mode interface {
	// items transfers the elements of one list item.
	items(t Type, storage []byte) error
	end() error
}

// A textWriter is a mode that can write quoted text.
type textWriter interface {
	text(s string) error
}

// Read begins a READ statement.
func (s *System) Read(number int, f *Format) *Transfer {
	t := new(Transfer)
	u, err := s.unit(number)
	switch {
	case err != nil:
		t.err = err
	case f == ListDirected:
		t.mode = newListReader(s, u)
	case f == Unformatted:
		r := &binaryReader{unit: u}
		r.rest, t.err = s.take(u, unformattedRecord)
		t.mode = r
	default:
		r := newFormatReader(s, u, f)
		t.mode, t.err = r, r.nextRecord()
	}
	return t
}

// Write begins a WRITE statement.
func (s *System) Write(number int, f *Format) *Transfer {
	u, err := s.unit(number)
	switch {
	case err != nil:
		return &Transfer{err: err}
	case f == ListDirected:
		return &Transfer{mode: &listWriter{sys: s, unit: u}}
	case f == Unformatted:
		return &Transfer{mode: &binaryWriter{sys: s, unit: u}}
	}
	return &Transfer{mode: newFormatWriter(s, u, f)}
}

// Items transfers one element, or all the elements of an array.
func (t *Transfer) Items(typ Type, storage []byte) {
	if t.err == nil {
		t.err = t.mode.items(typ, storage[:len(storage)-len(storage)%typ.Size()])
	}
}

// Text writes a quoted constant that stands in an output list.
func (t *Transfer) Text(s string) {
	if t.err != nil {
		return
	}
	if w, ok := t.mode.(textWriter); ok {
		t.err = w.text(s)
	} else {
		t.err = errors.New("READ into a constant")
	}
}

// Err returns the error so far, so that an implied DO can stop early.
func (t *Transfer) Err() error { return t.err }

// End completes the statement.
func (t *Transfer) End() error {
	if t.err == nil {
		t.err = t.mode.end()
	}
	return t.err
}

// eachScalar calls do for every element, or for both parts of a complex one.
func eachScalar(t Type, storage []byte, do func(t Type, element []byte) error) error {
	switch t {
	case Complex8:
		t = Real4
	case Complex16:
		t = Real8
	}
	for element := range slices.Chunk(storage, t.Size()) {
		if err := do(t, element); err != nil {
			return err
		}
	}
	return nil
}

type binaryWriter struct {
	sys  *System
	unit *unit
	data []byte
}

func (w *binaryWriter) items(_ Type, storage []byte) error {
	if len(w.data)+len(storage) > maxHeld {
		return errTooMuch(w.unit)
	}
	w.data = append(w.data, storage...)
	return nil
}

func (w *binaryWriter) text(s string) error { return w.items(Logical1, EncodeText(w.sys.s360, s)) }
func (w *binaryWriter) end() error          { return w.sys.put(w.unit, unformattedRecord, string(w.data)) }

type binaryReader struct {
	unit *unit
	rest string
	read int
}

func (r *binaryReader) items(_ Type, storage []byte) error {
	if len(storage) > len(r.rest) {
		return &DataError{r.unit.place("", 0).Errorf("the READ asks for more than the %d bytes of this record", r.read+len(r.rest))}
	}
	r.read += copy(storage, r.rest)
	r.rest = r.rest[len(storage):]
	return nil
}

func (r *binaryReader) end() error { return nil }

var errLongRecord = fmt.Errorf("a record is longer than the limit of %d characters", maxRecord)
