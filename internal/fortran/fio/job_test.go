package fio

import (
	"bytes"
	"encoding/binary"
	"strings"
	"testing"
)

// A job is a System that keeps what it prints and warns of.
type job struct {
	*System
	t        *testing.T
	out      strings.Builder
	warnings []string
}

func newJob(t *testing.T, config Config) *job {
	j := &job{t: t}
	config.Stdout = &j.out
	config.Warn = func(message string) { j.warnings = append(j.warnings, message) }
	j.System = New(config)
	return j
}

func (j *job) printed() string {
	j.must(j.Flush())
	return j.out.String()
}

func (j *job) must(err error) {
	j.t.Helper()
	if err != nil {
		j.t.Fatal(err)
	}
}

// transfer runs a statement. The format * is list-directed, and the empty one unformatted.
func (j *job) transfer(begin func(int, *Format) *Transfer, unit int, format string, items ...item) error {
	f := map[string]*Format{"*": ListDirected, "": Unformatted}[format]
	if f == nil {
		var err error
		if f, err = ParseFormat(format); err != nil {
			return err
		}
	}
	t := begin(unit, f)
	for _, it := range items {
		t.Items(it.typ, it.storage)
	}
	return t.End()
}

func (j *job) read(unit int, format string, items ...item) {
	j.t.Helper()
	j.must(j.transfer(j.Read, unit, format, items...))
}

func (j *job) write(unit int, format string, items ...item) {
	j.t.Helper()
	j.must(j.transfer(j.Write, unit, format, items...))
}

type item struct {
	typ     Type
	storage []byte
}

func (it item) times(n int) item { return item{it.typ, bytes.Repeat(it.storage, n)} }

func zero(t Type, n int) item { return item{t, make([]byte, n*t.Size())} }

// ints returns an array on the IEEE machine.
func ints(values ...int32) item {
	storage, _ := binary.Append(nil, binary.LittleEndian, values)
	return item{Int4, storage}
}

func declare(name string, t Type, dims ...Dim) Var {
	n := 1
	for _, d := range dims {
		n *= d.Upper - d.Lower + 1
	}
	return Var{name, t, zero(t, n).storage, dims}
}

func checkError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v\nwant %s", err, want)
	}
}
