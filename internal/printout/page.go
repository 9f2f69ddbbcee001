package printout

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	pageNumber = regexp.MustCompile(`(?:^[01]?|[^\pL])((?:PAGE|` + string(fold("СТРАНИЦА|СТР|ЛИСТ")) +
		`)[ .:=]*(?:N[O.]* *|№ *)?\d+(?: +OF +\d+)?)(?:[^\d.]|$)`)

	dateOrTime = regexp.MustCompile(`(?:^|[^\d.])(\d\d?/\d\d/\d{2,4}|\d\d\.\d\d\.\d{2,4}|\d{4}-\d\d-\d\d|` +
		`\d\d?:\d\d(?::\d\d(?:\.\d+)?)?|(?:DATE|` + string(fold("ДАТА")) + `)[ =:]*\d\d[./]?\d{3}\b|` +
		`\d\d?[ -]?(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*[ -]?\d{2,4})`)
)

// pages tells the lines that belong to the paper from the results. A heading is
// a line with a page number, or one of labels at the top of a page. It loses
// its page number, date and time.
type pages struct {
	atTop     bool            // nothing has been printed since a new page was asked for
	inHeading bool            // nor anything but heading
	seen      map[string]bool // the headings and lines of labels so far
}

func newPages() *pages { return &pages{seen: map[string]bool{}} }

func (p *pages) eject() { p.atTop = true }

// classify sets the role of the next line; rescan reads it again with parts blanked out.
func (p *pages) classify(line *Line, folded []rune, rescan func([]rune) ([]Number, string)) {
	atTop, inHeading := p.atTop, p.inHeading
	p.atTop, p.inHeading = false, false
	numbered := mayHavePageNumber(line.Words) && pageNumber.MatchString(string(folded))
	switch {
	case numbered || atTop && strings.ContainsFunc(line.Words, unicode.IsLetter):
		rest := blankOut(dateOrTime, blankOut(pageNumber, string(folded)))
		bare := *line
		bare.Numbers, bare.Words = rescan([]rune(rest))
		repeated := p.repeats(rest)
		if !numbered && !onlyLabels(&bare) {
			return
		}
		*line, p.inHeading = bare, true
		line.Title = rest == string(folded) && !repeated
		// So that no result is passed over, a real must have been in an earlier heading.
		if repeated || !slices.ContainsFunc(line.Numbers, isReal) {
			line.Role = Heading
		}
	case strings.Trim(line.Words, "-") == "": // a rule
		line.Role, p.inHeading = Heading, inHeading
	case onlyLabels(line) && p.repeats(line.Text) && inHeading: // the titles of the columns, again
		line.Role, p.inHeading = Heading, true
	}
}

// repeats reports whether it has been given this text before, blanks apart.
func (p *pages) repeats(text string) bool {
	key := strings.Join(strings.Fields(strings.TrimLeft(text, controls)), " ")
	seen := p.seen[key]
	p.seen[key] = true
	return seen
}

func isReal(n Number) bool { return n.Kind != Integer && n.Kind != Asterisks }

// onlyLabels reports whether a line gives no value.
func onlyLabels(line *Line) bool {
	return !slices.ContainsFunc(line.Numbers, func(n Number) bool { return !n.Label && n.Kind != Asterisks })
}

// mayHavePageNumber spares most lines the cost of the pattern.
func mayHavePageNumber(words string) bool {
	return strings.Contains(words, "PAGE") || strings.Contains(words, "CT") // of СТР and ЛИСТ
}

// blankOut replaces the first group of each match by blanks, so that columns stay in place.
func blankOut(re *regexp.Regexp, s string) string {
	var b strings.Builder
	at := 0
	for _, m := range re.FindAllStringSubmatchIndex(s, -1) {
		b.WriteString(s[at:m[2]] + strings.Repeat(" ", utf8.RuneCountInString(s[m[2]:m[3]])))
		at = m[3]
	}
	return b.String() + s[at:]
}
