package card

import (
	"slices"
	"strings"
)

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
	r.note(r.pos(first, first.skipBlanks(0)), "text that is out of its columns", false)

	lr := looseReader{reader: r, marks: map[rune]bool{}}
	lr.starComments = slices.ContainsFunc(lines, func(l line) bool {
		first := l.skipBlanks(0)
		return l.at(first) == '*' && l.isStarComment(first)
	})
	for _, l := range lines {
		lr.line(l)
	}
}

// withoutNumbers removes the sequence numbers, if most lines end in one.
func withoutNumbers(lines []line) []line {
	var cut []line
	numbered := 0
	for _, l := range lines {
		short := l.withoutNumber()
		if n := len(short.chars); n < len(l.chars) && l.at(n) == ' ' {
			numbered++
		}
		if len(short.chars) > 0 {
			cut = append(cut, short)
		}
	}
	if 2*numbered > len(lines) && len(cut) > 0 {
		return cut
	}
	return lines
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
	r.current.scan(l, l.skipBlanks(labelEnd), len(l.chars))
	r.warnOfLooseNumber(l)
}

func (r *looseReader) continuation(l line, mark int) {
	if r.current != nil && r.current.inLiteral() && len(r.current.value) > 0 && r.current.value[len(r.current.value)-1] == ' ' {
		r.warnf(r.pos(l, mark), "a text constant goes on here: its blanks are counted as if the line before had filled columns 7 to 72")
	}
	r.resume(l, mark)
	r.lastMark = l.at(mark)
	r.current.scan(l, mark+1, len(l.chars))
	r.warnOfLooseNumber(l)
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
	case r.current.isOpen() && (spaced || first == markColumn && !l.beginsStatement(first)):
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
	if l.at(index+1) == ' ' {
		next := l.at(l.skipBlanks(index + 1))
		return next != '=' && next != '(' || l.isProse(index+1) || !l.squeezed(index).isAssignment()
	}
	s := l.squeezed(index)
	if keywordShape.Match(s.text) {
		return false
	}
	return !s.isAssignment() && (s.depth == 0 || l.isProse(index)) || l.isProse(index)
}

func (l line) startsWithOperator(index int) bool {
	return strings.ContainsRune("+-*/,.)=", l.at(l.skipBlanks(index)))
}

// digitLine reads a line that starts with a label or with a continuation mark.
func (r *looseReader) digitLine(l line, first int) {
	end := l.skipDigits(first)
	spaced, next := l.at(end) == ' ', l.at(l.skipBlanks(end))
	switch {
	case r.current == nil:
		r.statement(l, end)
	case r.current.isOpen():
		r.digitContinuation(l, first)
	case l.beginsStatement(end), spaced && isLetter(next) && (end > first+1 || isWord(r.current.last())), next == ' ':
		r.statement(l, end)
	default:
		r.digitContinuation(l, first)
	}
}

func (r *looseReader) digitContinuation(l line, mark int) {
	if c := l.at(mark + 1); isToken(c) && !isLetter(c) && mark != markColumn {
		r.warnf(r.pos(l, mark), "the first digit is read as a continuation mark, not as part of the number")
	}
	r.continuation(l, mark)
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
	case !r.starComments && (operator || r.marks['*']):
		r.continuation(l, first)
	default:
		r.ambiguous(l, first, "this * marks a comment or a continuation: start a comment with !, a continuation with &")
	}
}

// isStarComment reports whether the line whose * is at index cannot be the rest
// of a statement that is whole without it.
func (l line) isStarComment(index int) bool {
	s := l.squeezed(index + 1)
	text := string(s.text)
	for _, rule := range []string{"***", "--", "==", "++"} {
		if strings.Contains("*"+text, rule) && !strings.HasPrefix(text, "**") || strings.HasPrefix(text, "***") {
			return true
		}
	}
	return !strings.ContainsFunc(text, isWord) && !strings.Contains(text, "'") ||
		len(s.stmt.Literals) == 0 && l.isProse(index+1) || s.isAssignment()
}
