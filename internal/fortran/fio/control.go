package fio

import "errors"

// A device is the record that format control reads or writes.
type device interface {
	nextRecord() error
	literal(e *edit) error
	skip(columns int) error
}

// control walks a format for one statement, and holds the modes that it sets.
type control struct {
	format *Format
	device device
	next   int    // index of the next edit
	left   int    // repeats left of the edit before next
	loops  []loop // the groups that are open
	taken  bool   // an item has been taken since the last reversion

	column      int // from 0
	scale       int
	plus        bool // SP
	blanks      code // BN or BZ, once the format has chosen
	holdsRecord bool // $
}

type loop struct{ start, left int }

var errNoField = errors.New("the list has an item, but the format has no field for it")

// field runs up to the descriptor for the next item, and returns it.
func (c *control) field() (*edit, error) {
	for {
		e, err := c.run(true)
		switch {
		case e != nil || err != nil:
			c.taken = true
			return e, err
		case !c.taken:
			return nil, errNoField
		}
		c.next, c.taken = c.format.reversion, false
		if err := c.device.nextRecord(); err != nil {
			return nil, err
		}
	}
}

// finish runs what follows the last item.
func (c *control) finish() error {
	_, err := c.run(false)
	return err
}

// run obeys descriptors until one takes an item, and returns that one, or nil at the end.
func (c *control) run(moreItems bool) (*edit, error) {
	if c.left > 0 {
		c.left--
		return &c.format.edits[c.next-1], nil
	}
	for c.next < len(c.format.edits) {
		e := &c.format.edits[c.next]
		c.next++
		if e.data {
			c.left = e.repeat - 1
			return e, nil
		}
		if e.code == ":" && !moreItems {
			break
		}
		if err := c.obey(e); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

func (c *control) obey(e *edit) error {
	switch e.code {
	case openGroup:
		c.loops = append(c.loops, loop{c.next, e.repeat})
	case closeGroup:
		inner := &c.loops[len(c.loops)-1]
		if inner.left--; inner.left > 0 {
			c.next = inner.start
		} else {
			c.loops = c.loops[:len(c.loops)-1]
		}
	case "/":
		for range e.repeat {
			if err := c.device.nextRecord(); err != nil {
				return err
			}
		}
	case literal:
		return c.device.literal(e)
	case "X":
		return c.device.skip(e.w)
	case "T":
		c.column = e.w - 1
	case "TL":
		c.column = max(0, c.column-e.w)
	case "TR":
		return c.advance(e.w)
	case "P":
		c.scale = e.w
	case "S", "SP", "SS":
		c.plus = e.code == "SP"
	case "BN", "BZ":
		c.blanks = e.code
	case "$":
		c.holdsRecord = true
	}
	return nil
}

func (c *control) advance(columns int) error {
	if c.column += columns; c.column > maxRecord {
		return errLongRecord
	}
	return nil
}
