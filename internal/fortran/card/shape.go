package card

import (
	"bytes"
	"regexp"
	"strings"
)

// The shape of a statement is what its first card shows of it. Shapes decide
// nothing in a deck whose columns are in order.
var (
	keywordShape = regexp.MustCompile(`^(` +
		`(CONTINUE|ELSE|END(IF|DO|(PROGRAM|SUBROUTINE|FUNCTION|BLOCKDATA)\w*)?)$|` +
		`(RETURN|SAVE|BLOCKDATA)|(STOP|PAUSE)(\d*|')$|DO(\d|WHILE\()|GOTO|ASSIGN\d|` +
		`(IF|ELSEIF|FORMAT|WRITE|EQUIVALENCE|PARAMETER|OPEN|CLOSE|INQUIRE)\(|(READ|PRINT|PUNCH)[\w(*']|` +
		`(CALL|ENTRY|SUBROUTINE|FUNCTION|PROGRAM|DIMENSION|EXTERNAL|INTRINSIC|IMPLICIT)[A-Z$]|` +
		`(COMMON|NAMELIST)[A-Z$/]|DATA[A-Z$(]|(REWIND|BACKSPACE|ENDFILE)[\w(]|` +
		`(INTEGER|REAL|DOUBLE|COMPLEX|LOGICAL|CHARACTER)[A-Z$*(:])`)
	targetShape = regexp.MustCompile(`^[A-Z$][\w$]*(\(.*\))?=($|[^=])`)
)

// squeezed returns the line from index on as a Statement's Text would have it.
func (l line) squeezed(index int) *scanner {
	s := new(scanner)
	s.scan(l, index, len(l.chars))
	return s
}

// beginsStatement reports whether the line from index on could be the first
// card of a statement.
func (l line) beginsStatement(index int) bool {
	s := l.squeezed(index)
	return s.isAssignment() || keywordShape.Match(s.text)
}

func (s *scanner) isAssignment() bool { return s.assigns && targetShape.Match(s.text) }

// last returns the last character so far, or a blank.
func (s *scanner) last() rune {
	if s == nil || len(s.text) == 0 {
		return ' '
	}
	return rune(s.text[len(s.text)-1])
}

// isOpen reports whether the statement cannot end where it is.
func (s *scanner) isOpen() bool {
	switch last := s.last(); {
	case s == nil || s.stmt.Broken:
		return false
	case s.inLiteral() || s.depth > 0 || last == ',' || last == '=' || last == '+' || last == '-':
		return true
	case s.slashes%2 == 1 && !s.assigns: // among the values of a DATA
		return true
	case last == '*' || last == '/': // PRINT * and DATA A/1/ are whole
		return s.assigns
	case last == ')':
		return !s.assigns && len(s.afterIf()) == 0
	}
	return false
}

// isWhole reports whether the statement so far, if any, could be all of one.
func (s *scanner) isWhole() bool {
	return s == nil || !s.isOpen() && (s.assigns || s.lists || !s.filled && keywordShape.Match(s.afterIf()))
}

// afterIf returns the text without the IF and its condition that it may start with.
func (s *scanner) afterIf() []byte {
	if s.firstGroupEnd > 0 && bytes.HasPrefix(s.text, []byte("IF(")) {
		return s.text[s.firstGroupEnd:]
	}
	return s.text
}

// cStatement matches a statement that starts with the letter that marks a
// comment, as a person would space it.
var cStatement = regexp.MustCompile(`^(CALL +[A-Z][\w$]* *(\(.*)?|CONTINUE|COMMON */.*|COMMON +\w+( *[,(].*)?|` +
	`COMPLEX *\*.*|C[\w$]*(\([^ ]*\))? ?= ?[^= ].*)$`)

// hidesStatement reports whether the comment card whose C is at index reads
// just as well as a statement that has slipped into column 1.
func (l line) hidesStatement(index int) bool {
	if l.at(index+1) == ' ' && l.at(index+2) != '=' {
		return false
	}
	return cStatement.MatchString(strings.TrimSpace(l.cut(index + textEnd).plainText()))
}
