package card

import (
	"bytes"
	"slices"
	"strings"
)

const outOfColumns = "text that is out of its columns"

// A looseReader reads text that has lost its columns. What a line is must be
// told from what it says and from the statement before it. Where two readings
// make sense, the line is refused.
type looseReader struct {
	*reader
	starComments bool          // some line that starts with * is surely a comment
	marks        map[rune]bool // the operators that have surely marked a continuation
	lastMark     rune          // that of the line before, or 0
}

func (r *reader) readLoose(lines []line) {
	lines = withoutNumbers(lines)
	first := lines[max(0, slices.IndexFunc(lines, func(l line) bool { return l.fields(0).kind == strayCard }))]
	r.warnf(r.pos(first, first.skipBlanks(0)),
		"this text has lost its columns: labels, comments and continuation marks are told by their form")
	r.note(r.pos(first, first.skipBlanks(0)), outOfColumns, false)

	lr := looseReader{reader: r, marks: map[rune]bool{}}
	lr.starComments = slices.ContainsFunc(lines, func(l line) bool {
		first := l.skipBlanks(0)
		return l.at(first) == '*' && l.isStarComment(first)
	})
	for _, l := range lines {
		lr.line(l)
	}
}

func (r *looseReader) line(l line) {
	first := l.skipBlanks(0)
	switch c := l.at(first); {
	case c == '!':
		r.comment(l, first)
	case c == '*':
		r.starLine(l, first)
	case isDigit(c):
		r.digitLine(l, first)
	case isLetter(c), c == '$' && !r.current.isOpen() && l.at(first+1) != ' ' && l.beginsStatement(first):
		r.letterLine(l, first)
	case strings.ContainsRune("+-/.,=()'", c):
		r.operatorLine(l, first)
	default:
		r.continuation(l, first)
	}
}

func (r *looseReader) statement(l line, labelEnd int) {
	r.begin(l, labelEnd)
	r.lastMark = 0
	r.scanLoose(l, l.skipBlanks(labelEnd))
}

// scanLoose reads a line from an index to its end, wherever that is.
func (r *reader) scanLoose(l line, from int) {
	if commented := r.current.scan(l, from, len(l.chars)); !commented {
		r.warnOfLooseNumber(l)
	}
}

func (r *looseReader) continuation(l line, mark int) {
	if r.current != nil && r.current.inLiteral() {
		r.warnf(r.pos(l, mark), "a text constant goes on here: its blanks are counted as if the line before had filled columns 7 to 72")
	}
	r.resume(l, mark)
	r.lastMark = l.at(mark)
	r.scanLoose(l, mark+1)
}

// ambiguous refuses a line, and with it the statement that it may continue.
func (r *looseReader) ambiguous(l line, index int, question string) {
	if r.current != nil {
		r.current.stmt.Broken = true
	}
	r.errorf(r.pos(l, index), "the columns are lost, and it cannot be told whether %s", question)
}

func (r *looseReader) letterLine(l line, first int) {
	c, spaced := l.at(first), l.at(first+1) == ' '
	switch {
	case c == 'C' && r.lastMark == 'B' && (r.current.isOpen() || !l.isProse(first+1)):
		r.ambiguous(l, first, "this C marks a comment or a continuation: start a comment with !, a continuation with &")
	case c == 'C' && l.isComment(first):
		r.comment(l, first)
	case c == 'C' && spaced && (len(r.comments) > 0 || l.at(first+2) == ' '):
		r.ambiguous(l, first, "this is a comment or an assignment to C: start a comment with !, or remove the blank after C")
	case r.current.isOpen() && spaced && !r.mayBeOperand(l, first), first == markColumn && !r.current.isWhole():
		r.continuation(l, first)
	case r.current.isOpen():
		r.ambiguous(l, first, "this line continues the unfinished statement before it, or which character marks that: "+
			"start a continuation with &")
	case l.isDebugLine(first) && r.lastMark != 'C':
		r.refuse(l, first, debugLines)
	case r.current != nil && !l.beginsStatement(first) && (first == markColumn || spaced && l.startsWithOperator(first+1)):
		r.continuation(l, first)
	default:
		r.statement(l, first)
	}
}

// isComment reports whether the line whose C is at index cannot be a statement.
func (l line) isComment(index int) bool {
	spaced, next := l.at(index+1) == ' ', l.at(l.skipBlanks(index+1))
	if spaced && next != '=' && next != '(' {
		return true
	}
	switch s := l.squeezed(index); {
	case s.isAssignment() && spaced:
		return l.isProse(index+1) && s.last() != Quote
	case s.isAssignment(): // words after the = are left for the parser to refuse
		return l.cut(slices.IndexFunc(l.chars, func(c rune) bool { return plain(c) == '=' })).isProse(index)
	case bytes.HasPrefix(s.text, []byte("COMMON")):
		return l.isProse(index + len("COMMON"))
	case keywordShape.Match(s.text):
		return false
	default:
		return spaced || s.depth == 0 || l.isProse(index)
	}
}

func (l line) startsWithOperator(index int) bool {
	return strings.ContainsRune("+-*/,.)=", l.at(l.skipBlanks(index)))
}

// digitLine reads a line that starts with a label or with a continuation mark.
func (r *looseReader) digitLine(l line, first int) {
	if r.digitContinues(l, first) {
		r.continuation(l, first)
	} else {
		r.statement(l, l.skipDigits(first))
	}
}

// digitContinues reports whether the digit at first marks a continuation, and
// warns if it could as well belong to the statement.
func (r *reader) digitContinues(l line, first int) bool {
	end := l.skipDigits(first)
	spaced, next := l.at(end) == ' ', l.at(l.skipBlanks(end))
	wouldJoin := end > first+1 || isWord(r.current.last()) // a word to the word before it
	isLabel := l.beginsStatement(end) || next == ' ' || spaced && isLetter(next) && wouldJoin
	if r.current == nil || isLabel && !r.current.isOpen() {
		return false
	}
	if c := l.at(first + 1); (isToken(c) && !isLetter(c) || r.mayBeOperand(l, first)) && first != markColumn {
		r.warnf(r.pos(l, first), "the first digit is read as a continuation mark, not as part of the statement")
	}
	return true
}

// mayBeOperand reports whether the character at mark stands just where the
// statement needs a value: after an operator, and before another or nothing.
func (r *reader) mayBeOperand(l line, mark int) bool {
	inExpression := r.current.assigns || r.current.depth > 0
	return inExpression && strings.ContainsRune("+-*/", r.current.last()) && strings.ContainsRune("+-* ", l.at(l.skipBlanks(mark+1)))
}

// operatorLine reads a line whose first character may be a continuation mark, or
// may be the next character of a line that was broken without one.
func (r *looseReader) operatorLine(l line, first int) {
	c, last, next := l.at(first), r.current.last(), l.at(l.skipBlanks(first+1))
	var either bool
	switch c {
	case '(', ')', '\'':
		either = true
	case '-':
		either = isWord(next) || next == '('
	case '.':
		either = isWord(l.at(first + 1))
	default:
		either = isToken(last) && (isToken(next) || next == '(')
	}
	if either && first != markColumn && !r.marks[c] {
		r.ambiguous(l, first, "this "+string(c)+" marks a continuation or belongs to the statement: start a continuation with &")
		return
	}
	r.marks[c] = true
	r.continuation(l, first)
}

// starLine reads a line whose * marks either a comment or a continuation.
func (r *looseReader) starLine(l line, first int) {
	operator := l.startsWithOperator(first + 1)
	switch {
	case r.current.isOpen() || first == markColumn && r.current != nil:
		r.marks['*'] = true
		r.continuation(l, first)
	case r.current == nil || l.isStarComment(first), !operator && (len(r.comments) > 0 || r.starComments && !r.marks['*']):
		r.comment(l, first)
	case !r.starComments && r.marks['*']:
		r.continuation(l, first)
	case !r.starComments && operator && len(r.comments) == 0 && !l.isBanner(first):
		r.warnf(r.pos(l, first), "this * is read as a continuation mark, not as the start of a comment")
		r.continuation(l, first)
	default:
		r.ambiguous(l, first, "this * marks a comment or a continuation: start a comment with !, a continuation with &")
	}
}

// isBanner reports whether the line starts as *** TITLE does.
func (l line) isBanner(index int) bool {
	end := index
	for l.at(end) == '*' {
		end++
	}
	return end > index+1 && l.at(end) == ' '
}

// isStarComment reports whether the line whose * is at index cannot be the rest
// of a statement that is whole without it.
func (l line) isStarComment(index int) bool {
	s := l.squeezed(index + 1)
	text := string(s.text)
	isRule := !strings.ContainsFunc(text, func(c rune) bool { return isWord(c) || strings.ContainsRune("')/", c) }) ||
		strings.Contains(text, "***") || strings.Contains(text, "--") || strings.Contains(text, "==")
	return isRule || len(s.stmt.Literals) == 0 && l.isProse(index+1) || s.isAssignment()
}
