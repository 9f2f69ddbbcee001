// Package printout finds the numbers in what a FORTRAN program printed, without
// knowing its formats.
package printout

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"example.com/nlpg/internal/text"
)

// NumberMark stands for a number among the words of a line.
const NumberMark = '#'

// A Printout is the lines of a file that are not blank.
type Printout struct {
	Name     string
	Lines    []Line
	Carriage bool // column 1 was read as carriage control
}

// A Line is what one line says.
type Line struct {
	Number  int    // in the file, from 1
	Text    string // as it stands there
	Numbers []Number
	Role    Role
	Title   bool // a heading with no page number or date, which may be a message

	// Words holds the letters in Latin capitals, the signs - < >, and a
	// NumberMark for each number. Blanks and other punctuation say nothing.
	Words string
}

// A Role says whether a line needs a partner in the other printout.
type Role uint8

const (
	Result  Role = iota // it does
	Heading             // it belongs to the page; compared only if it has a partner
	Ignored             // by the user's wish
)

// Carriage says whether column 1 is carriage control.
type Carriage uint8

const (
	GuessCarriage Carriage = iota
	WithCarriage
	WithoutCarriage
)

// Options say what the text of a printout cannot.
type Options struct {
	Arith    Arith
	Carriage Carriage
	Ignore   []*regexp.Regexp // lines to set aside
}

// Parse reads a printout. Any text is one, though it may hold no numbers.
func Parse(file *text.File, opts Options) *Printout {
	folded := make([][]rune, len(file.Lines))
	for i, line := range file.Lines {
		folded[i] = fold(line)
	}
	p := &Printout{Name: file.Name, Carriage: opts.Carriage == WithCarriage}
	if opts.Carriage == GuessCarriage {
		p.Carriage = hasCarriage(folded)
	}
	r := reader{opts: opts, carriage: p.Carriage, pages: newPages()}
	for from := 0; from < len(folded); {
		to := tableEnd(folded, from)
		cuts := r.cuts(folded[from:to])
		for ; from < to; from++ {
			if line, ok := r.line(file.Lines[from], folded[from], cuts); ok {
				line.Number = from + 1
				p.Lines = append(p.Lines, line)
			}
		}
	}
	p.findShortWords()
	return p
}

// ParseNumber reads a string that holds one number and nothing else. Any other
// string has no value, like a field of asterisks.
func ParseNumber(s string) Number {
	line := fold(strings.TrimSpace(s))
	numbers, _ := scan(line, 0, Unstated, nil)
	if len(numbers) != 1 || numbers[0].Text != string(line) {
		return Number{Text: s, Kind: Asterisks}
	}
	return numbers[0]
}

// fold puts a line in capitals, with look-alikes as the Latin letters they pass for.
func fold(line string) []rune {
	folded := []rune(strings.TrimRightFunc(line, unicode.IsSpace))
	for i, c := range folded {
		c, _ = text.Latin(c)
		folded[i], _ = text.Latin(unicode.ToUpper(c))
	}
	return folded
}

type reader struct {
	opts     Options
	carriage bool
	pages    *pages
}

// line reads one line; it is not ok if it is blank.
func (r *reader) line(original string, folded []rune, cuts []cut) (line Line, ok bool) {
	start := r.start(folded)
	if start > 0 && folded[0] == '1' {
		r.pages.eject()
	}
	if !slices.ContainsFunc(folded[start:], func(c rune) bool { return !unicode.IsSpace(c) }) {
		return line, false
	}
	line.Text = original
	line.Numbers, line.Words = scan(folded, start, r.opts.Arith, cuts)
	r.pages.classify(&line, folded, func(rest []rune) ([]Number, string) { return scan(rest, start, r.opts.Arith, nil) })
	if slices.ContainsFunc(r.opts.Ignore, func(re *regexp.Regexp) bool { return re.MatchString(original) }) {
		line.Role = Ignored
	}
	return line, true
}

// start returns 1 if the line begins with a control character, or else 0. Unless
// the user has said that there is one, a character that changes the value of a
// number is left with the number.
func (r *reader) start(line []rune) int {
	if !r.carriage || len(line) == 0 || !strings.ContainsRune(controls, line[0]) {
		return 0
	}
	if r.opts.Carriage == WithCarriage || len(line) == 1 {
		return 1
	}
	if next := line[1]; next == '.' || isDigit(next) && line[0] != '0' || strings.HasPrefix(string(line), "-INF") {
		return 0
	}
	return 1
}

// controls are the carriage-control characters: one line, two, a new page, the same line, three lines.
const controls = " 01+-"

// hasCarriage guesses from column 1. Stray lines, such as the system's
// messages, are allowed; a digit that is no control character is not.
func hasCarriage(lines [][]rune) bool {
	var evidence, controlled, stray int
	for _, line := range lines {
		switch {
		case len(line) == 0:
		case '2' <= line[0] && line[0] <= '9':
			return false
		case !strings.ContainsRune(controls, line[0]):
			stray++
		case line[0] == ' ', len(line) > 1 && unicode.IsLetter(line[1]):
			evidence++
			fallthrough
		default:
			controlled++
		}
	}
	return evidence > 0 && controlled >= stray
}
