package card

import (
	"slices"
	"strings"
)

// A kind is what a line is when read by its columns.
type kind int

const (
	blankCard kind = iota
	commentCard
	initialCard
	continuationCard
	strayCard // it does not fit the columns
)

// fields tells where the parts of a card are on its line.
type fields struct {
	kind kind
	mark int // the index of a comment or continuation mark; the end of a label
	text int // the index of column 7
}

// fields splits a line whose column 1 is at index shift.
func (l line) fields(shift int) fields {
	first := l.skipBlanks(shift)
	mark := shift + markColumn
	switch c := l.at(first); {
	case first >= shift+textEnd:
		return fields{kind: blankCard}
	case first == shift && (c == 'C' || c == '*'), c == '!' && (first != mark || slices.Contains(l.chars[:first], '\t')):
		return fields{kind: commentCard, mark: first}
	}
	for i := shift; i <= mark && i < len(l.chars); i++ {
		if l.chars[i] == '\t' {
			return l.tabFields(i, first)
		} else if c := l.at(i); i < mark && c != ' ' && !isDigit(c) {
			return fields{kind: strayCard}
		}
	}
	switch c := l.at(mark); {
	case c == ' ' || c == '0':
		return fields{initialCard, mark, mark + 1}
	case first < mark:
		return fields{kind: strayCard}
	}
	return fields{continuationCard, mark, mark + 1}
}

// tabFields splits a line in tab format: a label, a tab, and then either the
// statement or a digit that marks a continuation.
func (l line) tabFields(tab, first int) fields {
	if c := l.at(tab + 1); '1' <= c && c <= '9' && first > tab {
		return fields{continuationCard, tab + 1, tab + 2}
	}
	return fields{initialCard, tab, tab + 1}
}

// findColumns reports whether the lines are laid out as cards, and by how many
// places they have all been moved to the right.
func findColumns(lines []line) (shift int, ok bool) {
	misfits, cards := countMisfits(lines, 0)
	if misfits == 0 {
		return 0, true
	}
	indent := cardWidth
	for _, l := range lines {
		indent = min(indent, l.skipBlanks(0))
	}
	for shift := indent; shift > 0; shift-- {
		if n, _ := countMisfits(lines, shift); n == 0 {
			return shift, true
		}
	}
	return 0, 3*misfits <= cards
}

// countMisfits counts the lines that are not comments, and those of them that
// make no sense with column 1 at index shift.
func countMisfits(lines []line, shift int) (misfits, cards int) {
	for _, l := range lines {
		f := l.fields(shift)
		if f.kind == blankCard || f.kind == commentCard {
			continue
		}
		if cards++; l.isMisfit(f) || f.kind == continuationCard && cards == 1 {
			misfits++
		}
	}
	return misfits, cards
}

func (l line) isMisfit(f fields) bool {
	switch first := l.skipBlanks(f.text); f.kind {
	case initialCard: // a label, a mark or a comment among the statements
		c := l.at(first)
		return first < len(l.chars) && (!isLetter(c) && c != '$' && c != '!' || c == 'C' && l.isComment(first))
	case continuationCard: // a statement, or its label, in column 6
		if isDigit(l.at(f.mark)) {
			return l.at(f.text) == ' ' && l.cut(f.text+textWidth).isExecutable(f.text)
		}
		return l.cut(f.text + textWidth).isExecutable(f.mark)
	}
	return true
}

// isExecutable reports whether the line from index on is an assignment or one
// of the commonest statements, which the rest of another statement seldom is.
func (l line) isExecutable(index int) bool {
	s := l.squeezed(index)
	text := string(s.text)
	return s.isAssignment() || text == "RETURN" || text == "END" || text == "CONTINUE" || text == "STOP" ||
		strings.HasPrefix(text, "IF(") || strings.HasPrefix(text, "GOTO") || strings.HasPrefix(text, "CALL")
}

// A fixedReader reads lines that have their columns.
type fixedReader struct {
	*reader
	shift    int
	numbered int  // the length of the lines if most end in a sequence number
	strays   bool // some line does not fit the columns
}

func (r *reader) readFixed(lines []line, shift int) {
	if shift > 0 {
		r.warnf(r.pos(lines[0], shift), "every line is indented: column %d is read as column 1 of the card", shift+1)
		r.note(r.pos(lines[0], shift), "text that is out of its columns", false)
	}
	fr := fixedReader{reader: r, shift: shift, numbered: numberedWidth(lines, shift)}
	fr.strays = slices.ContainsFunc(lines, func(l line) bool { return l.fields(shift).kind == strayCard })
	for _, l := range lines {
		fr.card(l.withoutTabbedNumber())
	}
}

func (r fixedReader) card(l line) {
	f := l.fields(r.shift)
	if f.text > 0 && slices.Contains(l.chars[:min(f.text, len(l.chars))], '\t') {
		r.note(r.pos(l, r.shift), "tab format", false)
	}
	switch f.kind {
	case commentCard:
		r.commentCard(l, f.mark)
	case initialCard:
		r.begin(l, f.mark)
		r.statementField(l, f.text)
	case continuationCard:
		if isLetter(l.at(f.mark)) && l.isMisfit(f) && !r.current.isOpen() {
			r.stray(l)
			return
		}
		r.resume(l, f.mark)
		r.statementField(l, f.text)
	case strayCard:
		r.stray(l)
	}
}

func (r fixedReader) commentCard(l line, mark int) {
	if len(l.chars) == r.numbered {
		l = l.cut(r.shift + textEnd)
	}
	if l.at(mark) == 'C' && l.hidesStatement(mark) {
		if r.strays {
			r.refuse(l, mark, "cannot tell a comment from a statement here, since other lines have lost their columns: "+
				"start a statement in column 7, or put a blank after a comment's C")
			return
		}
		r.warnf(r.pos(l, mark), "the C in column 1 makes this card a comment, though it reads as a statement")
	}
	r.comment(l, mark)
}

// stray reads a line that has slipped out of its columns, among others that have not.
func (r fixedReader) stray(l line) {
	first := l.skipBlanks(0)
	labelEnd := l.skipDigits(first)
	if r.numbered > 0 {
		l = l.withoutNumber()
	}
	switch {
	case l.isDebugLine(first):
		r.refuse(l, first, debugLines)
	case l.at(first) == 'C' && l.isComment(first):
		r.warnf(r.pos(l, first), "this line is read as a comment, though its C is not in column 1")
		r.note(r.pos(l, first), "text that is out of its columns", false)
		r.comment(l, first)
	case l.beginsStatement(labelEnd) && !r.current.isOpen():
		start := l.skipBlanks(labelEnd)
		r.warnf(r.pos(l, start), "this line is read as a statement, though it starts before column 7")
		r.note(r.pos(l, start), "text that is out of its columns", false)
		r.begin(l, labelEnd)
		r.current.scan(l, start, len(l.chars))
		r.warnOfLooseNumber(l)
	default:
		r.refuse(l, first, "this card does not fit the columns: 1 to 5 are for a label, 6 for a continuation mark, "+
			"7 to 72 for the statement, and a comment has C in column 1")
	}
}

const debugLines = "debugging lines, marked by D in column 1, are not supported: change the D to C or to a blank"

func (l line) isDebugLine(first int) bool {
	return l.at(first) == 'D' && l.at(first+1) == ' ' && isWord(l.at(l.skipBlanks(first+1)))
}

// statementField reads columns 7 to 72, which start at index from.
func (r fixedReader) statementField(l line, from int) {
	end := from + textWidth
	if len(l.chars) == r.numbered {
		r.current.scan(l.cut(end), from, end)
		r.checkMargin(l, end)
	} else if commented := r.current.scan(l, from, end); !commented {
		r.checkMargin(l, end)
		if len(l.chars) <= end {
			r.warnOfLooseNumber(l)
		}
	}
}
