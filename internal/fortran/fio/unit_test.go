package fio

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// readAll returns the integer in each record up to the next end of file.
func (j *job) readAll(unit int, format string) (values []int64) {
	j.t.Helper()
	for i := zero(Int4, 1); ; values = append(values, j.integer(i.storage)) {
		if err := j.transfer(j.Read, unit, format, i); errors.Is(err, io.EOF) {
			return values
		} else if err != nil {
			j.t.Fatal(err)
		}
	}
}

func (j *job) checkRecords(unit int, format string, want ...int64) {
	j.t.Helper()
	if diff := cmp.Diff(want, j.readAll(unit, format)); diff != "" {
		j.t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestScratchUnit(t *testing.T) {
	for _, format := range []string{"(I3)", "*", ""} {
		j := newJob(t, Config{})
		for i := range int32(3) {
			j.write(8, format, ints(i+1))
		}
		j.must(j.Rewind(8))
		j.checkRecords(8, format, 1, 2, 3)

		// The old way to append: read to the end, and step back over it.
		j.must(j.Backspace(8))
		j.write(8, format, ints(4))
		j.must(errors.Join(j.Backspace(8), j.Backspace(8)))
		j.checkRecords(8, format, 3, 4)

		// A write drops what follows it, and a second file may follow an end mark.
		j.must(j.Rewind(8))
		j.read(8, format)
		j.write(8, format, ints(5))
		j.must(j.EndFile(8))
		j.write(8, format, ints(6))
		j.must(errors.Join(j.Rewind(8), j.Backspace(8)))
		j.checkRecords(8, format, 1, 5)
		j.checkRecords(8, format, 6)
		if j.must(j.Close()); j.warnings != nil {
			t.Error(j.warnings)
		}
	}
}

func TestMappedUnits(t *testing.T) {
	files := map[int]string{1: filepath.Join(t.TempDir(), "text"), 2: filepath.Join(t.TempDir(), "binary"), 3: Console}
	j := newJob(t, Config{Files: files})
	j.write(1, "(I2)", ints(1, 2))
	j.write(2, "", ints(7))
	j.write(3, "(I2)", ints(3))
	if _, err := os.Stat(files[1]); err == nil {
		t.Error("the file exists before it is complete")
	}
	j.must(j.Close())
	j.checkPrinted(" 3\n")
	for unit, want := range map[int]string{1: " 1\n 2\n", 2: "\x04\x00\x00\x00\x07\x00\x00\x00\x04\x00\x00\x00"} {
		if got, err := os.ReadFile(files[unit]); string(got) != want {
			t.Errorf("unit %d: got %q, %v; want %q", unit, got, err, want)
		}
	}
	j = newJob(t, Config{Files: files, Stdin: strings.NewReader("9")})
	j.checkRecords(1, "(I2)", 1, 2)
	j.checkRecords(2, "", 7)
	j.checkRecords(3, "*", 9)

	j = newJob(t, Config{Files: files})
	checkError(t, j.transfer(j.Read, 1, ""), "record 1 is not an unformatted record")
}

func TestCardReader(t *testing.T) {
	j := newJob(t, Config{Stdin: strings.NewReader("\uFEFF//GO.SYSIN DD *\r\n 1\r\n\r\n 2\r\n/*\r\n\x1A")})
	j.checkRecords(5, "(I2)", 1, 0, 2)
	j.must(j.Rewind(5))
	j.checkRecords(5, "(I2)", 1, 0, 2)
}

func TestMisusedUnits(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing")
	j := newJob(t, Config{Files: map[int]string{1: missing}})
	checkError(t, j.transfer(j.Read, 1, "*"), "unit 1: "+missing)
	checkError(t, j.transfer(j.Read, 6, "*"), "unit 6 is for output")
	checkError(t, j.transfer(j.Write, 5, "*"), "unit 5 is for input")
	checkError(t, j.transfer(j.Write, 6, ""), "unit 6 takes only formatted output")
	checkError(t, j.Rewind(-1), "unit number -1 is outside 0 to 999")
	j.write(8, "", ints(1))
	j.must(j.Rewind(8))
	checkError(t, j.transfer(j.Read, 8, "", ints(0, 0)), "unit 8:1: the READ asks for more than the 4 bytes")
	j.must(j.Rewind(8))
	checkError(t, j.transfer(j.Read, 8, "*"), "written without a format")
}

func TestLostRecordsAreReported(t *testing.T) {
	j := newJob(t, Config{})
	j.checkRecords(1, "*")
	j.write(3, "(' RESULT')")
	j.must(j.Close())
	want := []string{
		"unit 1 is read, but holds nothing: no file is mapped to it, and the program has not written it",
		"unit 3 was written but never read; map it to a file to keep its records",
	}
	if diff := cmp.Diff(want, j.warnings); diff != "" {
		t.Error(diff)
	}
}

func TestScratchSpaceIsBounded(t *testing.T) {
	j := newJob(t, Config{})
	j.held = maxHeld - 1000
	record := zero(Real8, 100)
	for range 5 { // space that is written over is free again
		j.must(j.Rewind(8))
		j.write(8, "", record)
	}
	checkError(t, j.transfer(j.Write, 9, "", record), "more than the limit of 256 MiB")
}
