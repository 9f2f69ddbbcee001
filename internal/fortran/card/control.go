package card

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// controlCard matches the job control of OS, DOS and its spooler, and WATFIV.
	controlCard = regexp.MustCompile(`^(//|/\*( |$|[A-Z]{3})|/&|\* \$\$ |\$(JOB|ENTRY|DATA|STOP|END|EOJ|IBSYS)\b)`)

	// inputCard matches those that are followed by the program's input.
	inputCard = regexp.MustCompile(`^(//(GO?\.SYSIN|(\w+\.)?FT05F001) +DD +(\*|DATA)|// +EXEC *$|\$(ENTRY|DATA)\b)`)

	// otherDataCard matches those followed by cards for the linkage editor, or
	// for another unit.
	otherDataCard = regexp.MustCompile(`^//(L(KED)?\.\w+|(\w+\.)?FT\d\dF\d\d\d) +DD +(\*|DATA)`)

	// linkageCard matches what a DOS job says to the linkage editor.
	linkageCard = regexp.MustCompile(`^ +(PHASE|ACTION|INCLUDE|ENTRY)( |$)`)

	// fence matches what marks off a listing in a Markdown text.
	fence = regexp.MustCompile("^ *(```|~~~)\\w* *$")
)

// A section is the lines between two job control cards.
type section struct {
	header   string // the control card before it
	from, to int
}

// sourceLines returns the lines that hold FORTRAN, and keeps the job's input.
func (r *reader) sourceLines(all []string) []line {
	sections := splitJob(all)
	var source []line
	for _, s := range sections {
		lines := nonBlank(all, s)
		switch {
		case inputCard.MatchString(s.header):
			r.deck.Data = append(r.deck.Data, all[s.from:s.to]...)
		case len(lines) == 0:
		case len(sections) == 1 || !otherDataCard.MatchString(s.header) && holdsSource(lines):
			source = append(source, lines...)
		default:
			r.warnf(r.pos(lines[0], 0), "the cards from here to line %d are not read: job control sets them apart from the source",
				lines[len(lines)-1].number)
		}
	}
	return source
}

func splitJob(all []string) []section {
	var sections []section
	var s section
	for i, l := range all {
		if l == "" || !strings.ContainsRune("/*$ ", rune(l[0])) {
			continue
		}
		if s.header != "" && s.from == i && !inputCard.MatchString(s.header) && isLinkage(s.header, l) {
			s.from++
		} else if l[0] != ' ' {
			if l = strings.ToUpper(l[:min(len(l), textEnd-1)]); controlCard.MatchString(l) {
				s.to = i
				sections = append(sections, s)
				s = section{header: l, from: i + 1}
			}
		}
	}
	s.to = len(all)
	return append(sections, s)
}

// isLinkage reports whether a card is for DOS's linkage editor. These stand
// anywhere among the control cards, except after the one that starts the compiler.
func isLinkage(header, card string) bool {
	return !strings.Contains(header, "EXEC") && !strings.Contains(header, " DD ") && linkageCard.MatchString(card)
}

func nonBlank(all []string, s section) []line {
	var lines []line
	for i := s.from; i < s.to; i++ {
		chars := []rune(all[i])
		l := line{i + 1, chars}.cut(len(chars))
		if len(l.chars) > 0 && (isWord(l.at(l.skipBlanks(0))) || !fence.MatchString(all[i])) {
			lines = append(lines, l)
		}
	}
	return lines
}

// holdsSource reports whether any of the lines could be a statement or a comment.
func holdsSource(lines []line) bool {
	return slices.ContainsFunc(lines, func(l line) bool {
		return l.at(0) == 'C' && l.at(1) == ' ' || l.cut(textEnd).beginsStatement(l.skipDigits(l.skipBlanks(0)))
	})
}
