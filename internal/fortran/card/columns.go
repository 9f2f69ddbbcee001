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
	for moved := indent; moved > 0; moved-- {
		if n, _ := countMisfits(lines, moved); n == 0 {
			return moved, true
		}
	}
	// Where all is indented past column 6, a label can only be out of its columns.
	labelled := indent > markColumn && slices.ContainsFunc(lines, func(l line) bool { return isDigit(l.at(l.skipBlanks(0))) })
	return 0, 3*misfits <= cards && !labelled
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
	l = l.cut(f.text + textWidth)
	switch first := l.skipBlanks(f.text); f.kind {
	case initialCard: // a label, a mark or a comment among the statements
		c := l.at(first)
		return first < len(l.chars) && (!isLetter(c) && c != '$' && c != '!' || c == 'C' && l.isComment(first))
	case continuationCard: // a statement, or its label, in column 6
		if isDigit(l.at(f.mark)) {
			return l.at(f.text) == ' ' && l.isExecutable(f.text)
		}
		return l.isExecutable(f.mark)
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
