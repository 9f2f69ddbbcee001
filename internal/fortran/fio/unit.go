package fio

import (
	"fmt"
	"io"
	"strings"

	"example.com/nlpg/internal/fortran/fio/freeform"
)

type recordKind uint8

const (
	formattedRecord recordKind = iota
	unformattedRecord
	controlCard // opens the data of a job, and is no part of it
	endMark     // written by ENDFILE; more records may follow, as on a tape
)

type record struct {
	kind recordKind
	data string // UTF-8 or storage
	cost int    // what it counts against maxHeld
}

// A unit is a sequence of records. All of them are in memory, except those
// that go straight to a writer.
type unit struct {
	number int
	path   string    // of its file, if mapped
	source string    // names the input in messages; empty for a scratch unit
	out    io.Writer // takes the output instead of records, if not nil

	// more appends records from the input, the first time all of them unless
	// they are being typed. It is nil when there are no more.
	more func(recordKind) error

	records []record
	next    int  // index of the record to read or write
	pastEnd bool // a READ has met the end, which BACKSPACE steps back over

	written, wasRead bool
}

func (u *unit) name() string { return fmt.Sprintf("unit %d", u.number) }

func (s *System) unit(number int) (*unit, error) {
	if number < 0 || number > MaxUnit {
		return nil, fmt.Errorf("unit number %d is outside 0 to %d", number, MaxUnit)
	}
	if s.units[number] == nil {
		s.units[number] = s.connect(number)
	}
	return s.units[number], nil
}

// take returns the next record, which must be of the given kind.
func (s *System) take(u *unit, kind recordKind) (string, error) {
	if u.out != nil && u.source == "" {
		return "", fmt.Errorf("%s is for output and cannot be read", u.name())
	}
	u.wasRead = true
	if u.next == len(u.records) && u.more != nil {
		if err := u.more(kind); err != nil {
			return "", fmt.Errorf("%s: %w", u.name(), err)
		}
	}
	if u.next < len(u.records) && u.records[u.next].kind == controlCard {
		u.next++
	}
	if u.next == len(u.records) {
		u.pastEnd = true
		return "", s.endOf(u)
	}
	r := u.records[u.next]
	u.next++
	switch {
	case r.kind == endMark:
		return "", s.endOf(u)
	case r.kind == unformattedRecord && kind != r.kind:
		return "", &DataError{u.place("", 0).Errorf("a formatted READ met a record that was written without a format")}
	case r.kind != kind:
		return "", &DataError{u.place(r.data, 0).Errorf("a READ without a format met a formatted record")}
	}
	return r.data, nil
}

func (s *System) endOf(u *unit) error {
	if u.source == "" && !u.written {
		message := u.name() + " is read, but holds nothing: no file is mapped to it, and the program has not written it"
		s.warn(u.name(), message) // END= would hide it
		return endOfFile{message}
	}
	name := u.name()
	if u.source != "" {
		name += " (" + u.source + ")"
	}
	return endOfFile{fmt.Sprintf("READ met the end of %s at record %d", name, u.next+1)}
}

// place returns a place in the record taken last.
func (u *unit) place(line string, col int) freeform.Place {
	file := u.source
	if file == "" {
		file = u.name()
	}
	return freeform.Place{Line: freeform.Line{File: file, Number: u.next, Text: line}, Col: col}
}

// put writes a record, after which the unit has no others.
func (s *System) put(u *unit, kind recordKind, data string) error {
	s.output += len(data) + 1
	switch {
	case u.out != nil && kind == formattedRecord:
		if s.s360 {
			data = strings.TrimRight(data, " ") // as on paper
		}
		return s.print(u, data+"\n")
	case u.out != nil && kind == endMark:
		return nil
	case u.out != nil:
		return fmt.Errorf("%s takes only formatted output", u.name())
	case u.source != "" && u.path == "":
		return fmt.Errorf("%s is for input and cannot be written", u.name())
	}
	for _, dropped := range u.records[u.next:] {
		s.held -= dropped.cost
	}
	clear(u.records[u.next:])
	const overhead = 64
	r := record{kind, data, len(data) + overhead}
	u.records, u.more, u.pastEnd, u.written = u.records[:u.next], nil, false, true
	if s.held+r.cost > maxHeld {
		return errTooMuch(u)
	}
	s.held += r.cost
	u.records = append(u.records, r)
	u.next++
	return nil
}

func errTooMuch(u *unit) error {
	return fmt.Errorf("%s: the program has written more than the limit of %d MiB to scratch and mapped units", u.name(), maxHeld>>20)
}

func (s *System) print(u *unit, text string) error {
	if _, err := io.WriteString(u.out, text); err != nil {
		return fmt.Errorf("%s: %w", u.name(), err)
	}
	return nil
}

// Rewind returns a unit to its first record.
func (s *System) Rewind(number int) error {
	u, err := s.unit(number)
	if err == nil {
		u.next, u.pastEnd = 0, false
	}
	return err
}

// Backspace steps back over one record, or over the end of the file.
func (s *System) Backspace(number int) error {
	u, err := s.unit(number)
	if err != nil {
		return err
	}
	if !u.pastEnd {
		u.next = max(0, u.next-1)
	}
	u.pastEnd = false
	return nil
}

// EndFile ends a unit's file at the current record.
func (s *System) EndFile(number int) error {
	u, err := s.unit(number)
	if err != nil {
		return err
	}
	return s.put(u, endMark, "")
}
