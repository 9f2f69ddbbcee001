package fio

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/nlpg/internal/fortran/fio/freeform"
)

// A Group is what a NAMELIST statement declares.
type Group struct {
	Name string
	Vars []Var
}

// A Var is a variable or an array of a group.
type Var struct {
	Name    string
	Type    Type
	Storage []byte
	Dims    []Dim // none for a variable
}

// A Dim is the bounds of one subscript.
type Dim struct{ Lower, Upper int }

func (v *Var) len() int { return len(v.Storage) / v.Type.Size() }

func (v *Var) element(i int) []byte { return v.Storage[i*v.Type.Size():][:v.Type.Size()] }

// ReadNamelist reads the next group on the unit that has g's name.
func (s *System) ReadNamelist(number int, g *Group) error {
	u, err := s.unit(number)
	if err != nil {
		return err
	}
	scanner := s.scanner(u, freeform.TrimSequence)
	header, err := scanner.Group(g.Name, nil)
	if errors.Is(err, io.EOF) {
		return endOfFile{fmt.Sprintf("%v, looking for &%s", err, g.Name)}
	} else if err != nil {
		return err
	}
	err = s.readAssignments(scanner, g)
	if errors.Is(err, io.EOF) {
		return endOfFile{header.Errorf("the group has no end: close it with &END, $END or /").Error()}
	}
	return asDataError(err)
}

func (s *System) readAssignments(scanner *freeform.Scanner, g *Group) error {
	var to *target
	for {
		t, err := scanner.Next()
		switch {
		case err != nil || t.Kind == freeform.End:
			return err
		case t.Kind == freeform.Name:
			to, err = g.target(t)
		case to != nil:
			err = s.assign(to, t)
		case t.Kind != freeform.Null:
			err = errors.New("expected a name and =")
		}
		if err != nil {
			return t.Errorf("%v", err)
		}
	}
}

// assign gives a value to as many elements as it is repeated for.
func (s *System) assign(to *target, value freeform.Token) error {
	for range value.Repeat {
		for _, piece := range pieces(value, to.Type.Size()) {
			element := to.next()
			if element == nil && value.Kind == freeform.Null {
				return nil // a spare comma
			} else if element == nil {
				return fmt.Errorf("too many values for %s", to.Name)
			}
			if err := s.store(to.Type, element, piece); err != nil {
				return fmt.Errorf("%s: %w", to.Name, err)
			}
		}
	}
	return nil
}

// pieces cuts text to the size of an element, so that it can fill an array.
func pieces(value freeform.Token, size int) []freeform.Token {
	if value.Kind != freeform.Quoted || value.Text == "" {
		return []freeform.Token{value}
	}
	var all []freeform.Token
	for chars := range slices.Chunk([]rune(value.Text), size) {
		value.Text = string(chars)
		all = append(all, value)
	}
	return all
}

// A target is the elements that the values after a name go to.
type target struct {
	*Var
	first int
	axes  []axis // fastest first
	done  int
}

// An axis is count elements that lie stride apart.
type axis struct{ count, stride int }

// next returns the next element, or nil if there is none.
func (t *target) next() []byte {
	index, rest := t.first, t.done
	for _, a := range t.axes {
		if a.count <= 0 {
			return nil
		}
		index, rest = index+rest%a.count*a.stride, rest/a.count
	}
	if rest > 0 || index >= t.len() {
		return nil
	}
	t.done++
	return t.element(index)
}

func (g *Group) target(name freeform.Token) (*target, error) {
	i := slices.IndexFunc(g.Vars, func(v Var) bool { return strings.EqualFold(v.Name, name.Text) })
	if i < 0 {
		return nil, fmt.Errorf("%s is not in the NAMELIST %s", freeform.Quote(name.Text), g.Name)
	}
	t := &target{Var: &g.Vars[i]}
	if name.Subscripts != nil {
		if err := t.subscript(name.Subscripts); err != nil {
			return nil, err
		}
	}
	if t.axes == nil {
		t.axes = []axis{{t.len() - t.first, 1}} // values after an element go on through the array
	}
	return t, nil
}

func (t *target) subscript(subscripts []freeform.Range) error {
	if len(subscripts) != len(t.Dims) {
		return fmt.Errorf("%s is declared with %d subscripts, not %d", t.Name, len(t.Dims), len(subscripts))
	}
	stride := 1
	for i, r := range subscripts {
		dim := t.Dims[i]
		if !r.HasFirst {
			r.First = dim.Lower
		}
		if !r.HasLast {
			r.Last = dim.Upper
		}
		if min(r.First, r.Last) < dim.Lower || max(r.First, r.Last) > dim.Upper {
			return fmt.Errorf("subscript %d of %s is outside %d to %d", i+1, t.Name, dim.Lower, dim.Upper)
		}
		t.first += (r.First - dim.Lower) * stride
		if r.Section {
			t.axes = append(t.axes, axis{(r.Last - r.First + r.Step) / r.Step, r.Step * stride})
		}
		stride *= dim.Upper - dim.Lower + 1
	}
	return nil
}
