package card

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// withoutNumbers removes the sequence numbers from text that has lost its columns.
func withoutNumbers(lines []line) []line {
	cut, ok := withoutRoutineNumbers(lines)
	if !ok {
		cut, ok = withoutWholeNumbers(lines)
	}
	cut = slices.DeleteFunc(cut, func(l line) bool { return len(l.chars) == 0 })
	if !ok || len(cut) == 0 {
		return lines
	}
	return cut
}

// withoutWholeNumbers removes numbers that are still eight characters wide. It
// is ok if most lines end in one.
func withoutWholeNumbers(lines []line) (cut []line, ok bool) {
	numbered := 0
	for _, l := range lines {
		short := l.withoutNumber()
		if n := len(short.chars); n < len(l.chars) && l.at(n) == ' ' {
			numbered++
		}
		cut = append(cut, short)
	}
	return cut, 2*numbered > len(lines)
}

// numberedEnd matches an END card, and the letters of its sequence number if it has one.
var numberedEnd = regexp.MustCompile(`^[ \d]*END(?: +(\pL{0,7})[ \d]*\d)?$`)

// withoutRoutineNumbers removes numbers that have no fixed width, such as
// "MINV 10" or "7". Nothing else can follow END, so that card shows how a
// routine is numbered. It is ok if every routine is.
func withoutRoutineNumbers(lines []line) (cut []line, ok bool) {
	for i, l := range lines {
		end := numberedEnd.FindStringSubmatch(l.plainText())
		if end == nil || end[1] == "FILE" {
			continue
		}
		routine := lines[len(cut) : i+1]
		if name := end[1]; name != "" {
			routine, ok = withoutNamedNumbers(routine, name)
		} else {
			routine, ok = withoutRisingNumbers(routine)
		}
		if !ok {
			return nil, false
		}
		cut = append(cut, routine...)
	}
	return append(cut, lines[len(cut):]...), ok
}

// withoutNamedNumbers removes a name and the digits after it. It is ok if most lines end so.
func withoutNamedNumbers(lines []line, name string) (cut []line, ok bool) {
	numbered := 0
	for _, l := range lines {
		before, named := strings.CutSuffix(strings.TrimRight(l.plainText(), " 0123456789"), name)
		if index := len([]rune(before)); named && isDigit(l.at(len(l.chars)-1)) && len(l.chars)-index <= numberWidth {
			l = l.cut(index)
			numbered++
		}
		cut = append(cut, l)
	}
	return cut, 2*numbered > len(lines)
}

// withoutRisingNumbers removes bare numbers. One might belong to its statement,
// as in RETURN 1, so it is ok only if every line has one, and they rise.
func withoutRisingNumbers(lines []line) (cut []line, ok bool) {
	previous := -1
	for _, l := range lines {
		text := l.plainText()
		last := text[strings.LastIndexByte(text, ' ')+1:]
		number, err := strconv.Atoi(last)
		if err != nil || number <= previous || !isDigit(rune(last[0])) {
			return nil, false
		}
		cut, previous = append(cut, l.cut(len(l.chars)-len(last))), number
	}
	return cut, true
}
