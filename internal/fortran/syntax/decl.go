package syntax

import (
	"math"
	"strings"

	"example.com/nlpg/internal/fortran/card"
	"example.com/nlpg/internal/fortran/tree"
)

func (p *parser) subroutine() Body {
	return &Heading{Kind: tree.Subroutine, Name: p.name(), Dummies: p.dummies()}
}

// function reads what follows FUNCTION. The type stated before it is t.
func (p *parser) function(t tree.Type) Body {
	h := &Heading{Kind: tree.Function, Name: p.name()}
	if t != tree.None {
		h.Type = p.length(t)
	}
	if p.peek() != '(' {
		p.unexpected("the function's arguments")
	}
	h.Dummies = p.dummies()
	if strings.HasPrefix(p.text[p.at:], "RESULT(") {
		p.fail(p.at, "RESULT is not supported: it is Fortran 90")
	}
	return h
}

func (p *parser) program() Body {
	p.later(p.keyword, "PROGRAM")
	h := &Heading{Kind: tree.MainProgram, Name: p.name()}
	if p.peek() == '(' {
		p.fail(p.at, "a list of files after PROGRAM, as on CDC machines, is not supported: remove it")
	}
	return h
}

func (p *parser) blockData() Body {
	if p.atEnd() {
		return &Heading{Kind: tree.BlockData}
	}
	p.later(p.at, "a name after BLOCK DATA")
	return &Heading{Kind: tree.BlockData, Name: p.name()}
}

func (p *parser) dummies() []Dummy {
	if p.atEnd() {
		return nil
	}
	if p.accept("()") {
		p.later(p.at-2, "an empty list of arguments")
		return nil
	}
	return parenthesized(p, func() Dummy {
		switch {
		case p.accept("*"):
			return Dummy{}
		case p.accept("/"):
			name := p.name()
			p.expect("/")
			return Dummy{name, true}
		}
		return Dummy{Name: p.name()}
	})
}

var typeWords = []struct {
	word string
	t    tree.Type
}{
	{"INTEGER", tree.Int4}, {"REAL", tree.Real4}, {"DOUBLEPRECISION", tree.Real8},
	{"COMPLEX", tree.Complex8}, {"DOUBLECOMPLEX", tree.Complex16}, {"LOGICAL", tree.Logical4},
}

// typeName reads a type without its length.
func (p *parser) typeName() tree.Type {
	start := p.at
	for _, w := range typeWords {
		if p.accept(w.word) {
			if w.t == tree.Complex16 {
				p.later(start, "DOUBLE COMPLEX")
			}
			return w.t
		}
	}
	p.refuseUnsupported()
	p.unexpected("INTEGER, REAL, DOUBLE PRECISION, COMPLEX or LOGICAL")
	return tree.None
}

// length reads the *8 that may change the length of type t.
func (p *parser) length(t tree.Type) tree.Type {
	start := p.at
	if !p.accept("*") {
		return t
	}
	size := int(p.digits("a length", math.MaxInt32))
	word, _, _ := strings.Cut(t.String(), "*")
	var choices []string
	for other := tree.Int2; other <= tree.Logical4; other++ {
		if strings.HasPrefix(other.String(), word) {
			if other.Size() == size {
				return other
			}
			choices = append(choices, other.String())
		}
	}
	p.fail(start, "%s*%d is not supported: there are %s", word, size, strings.Join(choices, " and "))
	return tree.None
}

// typeStmt reads a type statement, or a FUNCTION statement that starts with a type.
func (p *parser) typeStmt() Body {
	p.at = p.keyword
	base := p.typeName()
	star := p.at
	t := p.length(base)
	switch {
	case p.seesFunction():
		if p.at > star {
			p.liberty(star, "a length before FUNCTION instead of after the function's name")
		}
		p.expect("FUNCTION")
		return p.function(t)
	case p.peek() == '(':
		p.fail(p.at, "kinds of a type (Fortran 90) are not supported: write a length, as in REAL*8")
	case strings.Contains(p.text, "::"):
		p.at = strings.Index(p.text, "::")
		p.unexpected("a name")
	}
	return &Declare{Entities: commas(p, func() Entity { return p.typedEntity(t) })}
}

// seesFunction tells REAL FUNCTION F(X) from the array in REAL FUNCTIONS(N).
func (p *parser) seesFunction() bool {
	name := p.at + len("FUNCTION")
	if !p.sees("FUNCTION") || !isLetter(p.char(name)) {
		return false
	}
	open := strings.IndexByte(p.text[name:], '(')
	return open >= 0 && !isDigit(p.char(name+open+1)) && (len(p.unit.Stmts) == 0 || p.spacedAt(name))
}

func (p *parser) typedEntity(t tree.Type) Entity {
	e := Entity{Name: p.name(), Type: p.length(t)}
	e.Bounds = p.bounds()
	if p.peek() == '*' {
		p.liberty(p.at, "a length after the bounds instead of before them")
		e.Type = p.length(t)
	}
	if p.peek() == '/' {
		e.Values = p.values()
	}
	return e
}

// bounds reads the dimensions that may follow a name.
func (p *parser) bounds() []Bounds {
	start := p.at
	if p.peek() != '(' {
		return nil
	}
	list := parenthesized(p, func() Bounds {
		first := p.bound()
		if !p.accept(":") {
			return Bounds{Upper: first}
		}
		p.later(p.at-1, "a lower bound")
		return Bounds{first, p.bound()}
	})
	if len(list) > MaxRank {
		p.fail(start, "an array has at most %d dimensions", MaxRank)
	}
	return list
}

func (p *parser) bound() Expr {
	if pos := p.pos(); p.accept("*") {
		p.later(p.at-1, "* as a bound")
		return &Star{pos}
	}
	return p.simple("as a bound")
}

func (p *parser) entity() Entity { return Entity{Name: p.name(), Bounds: p.bounds()} }

func (p *parser) dimension() Body {
	return &Declare{Entities: commas(p, func() Entity {
		e := p.entity()
		if e.Bounds == nil {
			p.unexpected("the bounds of " + e.Name.Name)
		}
		return e
	})}
}

func (p *parser) implicit() Body {
	s := new(Implicit)
	if p.accept("NONE") {
		p.later(p.keyword, "IMPLICIT NONE")
		return s
	}
	for len(s.Ranges) == 0 || p.accept(",") {
		if p.sees("DOUBLEPRECISION") {
			p.liberty(p.at, "DOUBLE PRECISION instead of REAL*8 in IMPLICIT")
		}
		t := p.length(p.typeName())
		s.Ranges = append(s.Ranges, parenthesized(p, func() LetterRange { return p.letterRange(t) })...)
	}
	return s
}

func (p *parser) letterRange(t tree.Type) LetterRange {
	start := p.at
	r := LetterRange{At: p.pos(), Type: t, From: p.letter()}
	if r.To = r.From; p.accept("-") {
		r.To = p.letter()
	}
	if strings.IndexByte(Alphabet, r.To) < strings.IndexByte(Alphabet, r.From) {
		p.fail(start, "%c comes after %c in the alphabet", r.From, r.To)
	}
	return r
}

// Alphabet is the letters in the order that a range in IMPLICIT follows.
const Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ$"

func (p *parser) letter() byte {
	c := p.peek()
	if c == '0' {
		p.fail(p.at, "found the digit 0 where a letter should be; did you mean O?")
	} else if !isLetter(c) {
		p.unexpected("a letter")
	}
	p.at++
	return c
}

func (p *parser) common() Body {
	s := new(Common)
	for len(s.Blocks) == 0 || p.peek() == '/' {
		block := CommonBlock{Name: &Name{At: p.pos()}}
		if p.accept("/") && !p.accept("/") {
			block.Name = p.name()
			p.expect("/")
		}
		block.Entities = untilSlash(p, p.entity)
		s.Blocks = append(s.Blocks, block)
	}
	return s
}

func (p *parser) equivalence() Body {
	return &Equivalence{Groups: commas(p, func() []Expr {
		start := p.at
		group := parenthesized(p, p.reference)
		if len(group) < 2 {
			p.fail(start, "an EQUIVALENCE joins two or more variables")
		}
		return group
	})}
}

// external reads EXTERNAL. IBM's later compilers wanted & before a name of the
// library's to mean the user's own routine, which it does here anyway.
func (p *parser) external() Body {
	return &External{Names: commas(p, func() *Name {
		if p.accept("&") {
			p.liberty(p.at-1, "& before a name in EXTERNAL")
		}
		return p.name()
	})}
}

func (p *parser) intrinsic() Body {
	p.later(p.keyword, "INTRINSIC")
	return &External{Intrinsic: true, Names: commas(p, p.name)}
}

func (p *parser) parameter() Body {
	p.later(p.keyword, "PARAMETER")
	s := new(Parameter)
	s.Values = parenthesized(p, func() Expr {
		s.Names = append(s.Names, p.name())
		p.expect("=")
		return p.expr()
	})
	return s
}

func (p *parser) save() Body {
	p.later(p.keyword, "SAVE")
	for more := !p.atEnd(); more; more = p.accept(",") {
		block := p.accept("/")
		if p.name(); block {
			p.expect("/")
		}
	}
	return &Save{}
}

func (p *parser) data() Body {
	s := new(Data)
	for len(s.Sets) == 0 || !p.atEnd() {
		if len(s.Sets) > 0 && !p.accept(",") {
			p.later(p.at, "a DATA statement without a comma between its lists")
		}
		s.Sets = append(s.Sets, DataSet{p.items(false), p.values()})
	}
	return s
}

// values reads a list of initial values between slashes.
func (p *parser) values() []Value {
	p.expect("/")
	list := commas(p, func() Value {
		x := p.constant()
		if isSimple(x) && p.accept("*") {
			return Value{x, p.constant()}
		}
		return Value{X: x}
	})
	if !p.accept("/") {
		p.unexpected(`"," or "/"`)
	}
	return list
}

// constant reads a constant with its sign, but no more: / is not division here.
func (p *parser) constant() Expr {
	start, pos := p.at, p.pos()
	switch {
	case p.accept("-"):
		return &Unary{pos, tree.Neg, p.primary()}
	case p.peek() == 'Z' && p.char(start+1) == card.Quote:
		p.later(start, "a Z constant in quotes")
		p.at++
		return &Name{pos, "Z" + strings.ToUpper(p.literal().Value)}
	}
	p.accept("+")
	return p.primary()
}
