package syntax

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/nlpg/internal/fortran/card"
	"example.com/nlpg/internal/fortran/fio"
	"example.com/nlpg/internal/fortran/tree"
)

// The units that a statement uses when it names none.
const (
	reader  = 5
	printer = 6
	punch   = 7
)

func (p *parser) read() Body {
	if p.peek() == '(' {
		return p.transfer(false, reader)
	}
	return p.shortTransfer(false, reader)
}

func (p *parser) write() Body { return p.transfer(true, printer) }

// shortTransfer reads the form without parentheses: PRINT 10,X.
func (p *parser) shortTransfer(write bool, unit int64) Body {
	p.structural = false
	s := &Transfer{Write: write, Unit: &Int{At(p.stmt.Pos(p.keyword)), unit}, Format: p.formatRef()}
	if !p.atEnd() {
		p.expect(",")
		s.Items = p.items(write)
	}
	return s
}

// transfer reads the form with a control list, in which * means starUnit.
func (p *parser) transfer(write bool, starUnit int64) Body {
	p.structural = false
	s := &Transfer{Write: write}
	open := p.at
	p.expect("(")
	for i := 0; i == 0 || p.accept(","); i++ {
		p.control(s, i, starUnit)
	}
	p.close(open)
	if s.Unit == nil {
		p.fail(open, "the statement names no unit")
	}
	if p.accept(",") {
		p.liberty(p.at-1, "a comma before the list of a READ or WRITE")
	}
	if !p.atEnd() {
		s.Items = p.items(write)
	}
	return s
}

// control reads entry i of a control list.
func (p *parser) control(s *Transfer, i int, starUnit int64) {
	start := p.at
	var key string
	if end := p.skip(start, isLetter); p.char(end) == '=' && end > start {
		key, p.at = p.text[start:end], end+1
		if key != "END" && key != "ERR" {
			p.later(start, key+"= in a READ or WRITE")
		}
	} else if i < 2 {
		key = [...]string{"UNIT", "FMT"}[i]
	} else {
		p.unexpected("END= or ERR=")
	}
	switch {
	case key == "UNIT" && s.Unit == nil:
		if s.Unit = (&Int{p.pos(), starUnit}); p.accept("*") {
			p.later(start, "* as a unit")
		} else {
			s.Unit = p.simple("as a unit")
		}
	case (key == "FMT" || key == "NML") && s.Format == nil:
		s.Format = p.formatRef()
	case key == "END" && s.End == nil && !s.Write:
		s.End = p.label()
	case key == "ERR" && s.Err == nil:
		s.Err = p.label()
	case key == "UNIT", key == "FMT", key == "NML", key == "END", key == "ERR":
		p.fail(start, "%s= is out of place in this statement", key)
	default:
		p.fail(start, "%.30s= is not supported in a READ or WRITE", key)
	}
}

func (p *parser) formatRef() Expr {
	start, pos := p.at, p.pos()
	switch c := p.peek(); {
	case p.accept("*"):
		p.later(start, "list-directed input or output")
		return &Star{pos}
	case isDigit(c):
		return p.label()
	case isLetter(c):
		return p.name()
	case c != card.Quote:
		p.unexpected("a format")
	}
	p.later(start, "a format in quotes")
	format := p.literal()
	format.Value = strings.TrimSpace(format.Value)
	p.checkFormat(format.Value, func(int) int { return start })
	return format
}

// items reads an I/O list, or the variables of a DATA statement.
func (p *parser) items(values bool) []Expr {
	var list []Expr
	for {
		list = append(list, p.item(values)...)
		if p.peek() != ',' || p.seesNameAndEquals(p.at+1) {
			return list
		}
		p.at++
	}
}

func (p *parser) seesNameAndEquals(offset int) bool {
	end := p.skip(offset, isNameChar)
	return end > offset && p.char(end) == '=' && p.char(end+1) != '='
}

// item reads one item, or several that stand in parentheses.
func (p *parser) item(values bool) []Expr {
	start, pos := p.at, p.pos()
	if p.peek() == '(' && (!values || p.seesList()) {
		p.descend()
		p.at++
		items := p.items(values)
		if p.accept(",") {
			items = []Expr{&ImpliedDo{pos, items, p.loop()}}
		}
		p.close(start)
		p.depth--
		return items
	}
	if !values {
		return []Expr{p.reference()}
	}
	return []Expr{p.expr()}
}

// seesList reports whether the parenthesis that comes next opens a list of
// items, and not an expression or a complex constant.
func (p *parser) seesList() bool {
	if after := p.char(p.closing(p.at) + 1); after != 0 && after != ',' && after != ')' {
		return false
	}
	first := p.char(p.at + 1)
	onlyName := isLetter(first) && p.char(p.skip(p.at+1, isNameChar)) == ')'
	return onlyName || p.find(p.at+1, '=') >= 0 || first == '(' || isLetter(first) && p.find(p.at+1, ',') >= 0
}

func position(motion tree.Motion) func(*parser) Body {
	return func(p *parser) Body {
		p.structural = false
		open := p.at
		if !p.accept("(UNIT=") {
			return &Position{Motion: motion, Unit: p.simple("as a unit")}
		}
		p.later(open, "UNIT=")
		s := &Position{Motion: motion, Unit: p.expr()}
		p.close(open)
		return s
	}
}

func (p *parser) format() Body {
	if p.stmt.Label == 0 {
		p.fail(p.keyword, "a FORMAT statement needs a label")
	}
	var text strings.Builder
	var offsets []int // in the statement, of each character of text
	for ; !p.atEnd(); p.at++ {
		piece := p.text[p.at : p.at+1]
		if l, ok := p.stmt.Literals[p.at]; ok && l.Hollerith {
			piece = fmt.Sprintf("%dH%s", utf8.RuneCountInString(l.Value), l.Value)
		} else if ok {
			piece = "'" + strings.ReplaceAll(l.Value, "'", "''") + "'"
		}
		text.WriteString(piece)
		for range piece {
			offsets = append(offsets, p.at)
		}
	}
	offsets = append(offsets, p.at)
	p.checkFormat(text.String(), func(i int) int { return offsets[min(i, len(offsets)-1)] })
	return &Format{Text: text.String()}
}

// checkFormat fails if text is not a format. offset maps its characters to the statement's.
func (p *parser) checkFormat(text string, offset func(int) int) {
	f, err := fio.ParseFormat(text)
	if bad, ok := errors.AsType[*fio.FormatError](err); ok {
		p.fail(offset(bad.Offset), "%s", bad.Message)
	} else if err != nil {
		p.fail(offset(0), "%v", err)
	}
	for _, e := range f.Extensions() {
		p.later(offset(e.Offset), e.Name)
	}
}

func (p *parser) namelist() Body {
	s := new(Namelist)
	for len(s.Groups) == 0 || !p.atEnd() {
		p.expect("/")
		group := NamelistGroup{Name: p.name()}
		p.expect("/")
		group.Members = untilSlash(p, p.name)
		s.Groups = append(s.Groups, group)
	}
	return s
}

// untilSlash reads a list that ends with the statement or at the next /NAME/.
func untilSlash[T any](p *parser, one func() T) []T {
	list := []T{one()}
	for p.accept(",") && p.peek() != '/' {
		list = append(list, one())
	}
	return list
}
