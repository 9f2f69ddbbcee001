package fio

import (
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"
)

// A trial is one statement, and a line of testdata/gfortran.tsv.
type trial struct {
	op      string // W writes the items, R reads them, N reads and writes the group of testGroup
	typ     Type
	format  string // * is list-directed
	storage []byte
	input   string // records, separated by |
}

const recordedFile = "testdata/gfortran.tsv"

func (c trial) String() string {
	return fmt.Sprintf("%s\t%d\t%s\t%X\t%q", c.op, c.typ, c.format, c.storage, c.input)
}

func testGroup() *Group {
	return &Group{"PAR", []Var{
		declare("K", Int2), declare("IV", Int4, Dim{0, 11}), declare("R", Real4), declare("Y", Real8, Dim{1, 7}),
		declare("A", Real8, Dim{1, 2}, Dim{1, 3}), declare("L", Logical4, Dim{1, 2}), declare("Z", Complex8, Dim{1, 2}),
	}}
}

// outcome returns the records written or the storage read, or "end" or "error".
func (c trial) outcome() string {
	var out strings.Builder
	err := c.run(&out)
	switch {
	case errors.Is(err, io.EOF):
		return "end"
	case err != nil:
		return "error"
	}
	return strings.ReplaceAll(out.String(), "\n", "|")
}

func (c trial) run(out io.Writer) (err error) {
	s := New(Config{Fortran77: true, Stdout: out, Cards: strings.Split(c.input, "|")})
	defer s.Flush()
	f := ListDirected
	if c.format != "*" {
		if f, err = ParseFormat(c.format); err != nil {
			return err
		}
	}
	storage := append([]byte(nil), c.storage...)
	switch c.op {
	case "W":
		t := s.Write(6, f)
		t.Items(c.typ, storage)
		return t.End()
	case "R":
		t := s.Read(5, f)
		t.Items(c.typ, storage)
		fmt.Fprintf(out, "%X\n", storage)
		return t.End()
	}
	g := testGroup()
	if err := s.ReadNamelist(5, g); err != nil {
		return err
	}
	return s.WriteNamelist(6, g)
}

func TestRecordedGfortran(t *testing.T) {
	data, err := os.ReadFile(recordedFile)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		typ, err1 := strconv.Atoi(fields[1])
		storage, err2 := hex.DecodeString(fields[3])
		input, err3 := strconv.Unquote(fields[4])
		want, err4 := strconv.Unquote(fields[5])
		if err := errors.Join(err1, err2, err3, err4); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		c := trial{fields[0], Type(typ), fields[2], storage, input}
		if got := c.outcome(); got != want {
			t.Errorf("%v\n got %q\nwant %q", c, got, want)
		}
	}
}
