package job

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"example.com/nlpg/internal/fortran/engine"
	"example.com/nlpg/internal/fortran/fio"
)

// Run is a whole FORTRAN job: a main program with NLPG linked in.
type Run struct {
	Deck
	Arith  string
	Units  []string // each NUMBER=FILE
	Budget int64    // in statements; see engine.Config

	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// Do runs the job. If it starts but cannot finish, the error wraps an *engine.Error.
func (r Run) Do(ctx context.Context) error {
	m, err := r.machine(ctx)
	if err != nil {
		return err
	}
	code, err := m.Run()
	if errors.Is(err, engine.ErrBudget) {
		err = fmt.Errorf("%w\nif the job is only long, raise --budget, or lift it with --budget 0", err)
	}
	if err != nil {
		return errors.Join(err, m.Abandon())
	}
	err = m.Close()
	r.warnOfRefusal(m)
	if code != "" {
		fmt.Fprintln(r.Stderr, "STOP", code)
	}
	return err
}

// refusals are the values of KSTOP with which the reference declines a problem.
var refusals = map[int32]string{
	-1: "an argument is out of range (N from 1 to 100, NA at least N, and no count, QA, QB or AL negative)",
	7:  "EQMAT is not finite at the start, or the start breaks a constraint of the MIN group",
	8:  "there is no user's REG for this MT, QT gave a bad value, or MT > 0 met a matrix that is not symmetric",
}

// warnOfRefusal speaks for NLPG, which prints nothing: a program that does not
// look at KSTOP would take its own start for the solution.
func (r Run) warnOfRefusal(m *engine.Machine) {
	common, ok := m.Common("NLPGC")
	if !ok || common.Size() < 8*commonReals+4*(commonKSTOP+1) {
		return
	}
	if kstop := common.From(8 * commonReals).Int(commonKSTOP); refusals[kstop] != "" {
		fmt.Fprintf(r.Stderr, "warning: the last CALL NLPG ended with KSTOP = %d: %s\n", kstop, refusals[kstop])
	}
}

func (r Run) machine(ctx context.Context) (*engine.Machine, error) {
	s360, err := ParseArith(r.Arith)
	if err != nil {
		return nil, err
	}
	files, err := parseUnits(r.Units)
	if err != nil {
		return nil, err
	}
	program, err := r.Load(Link{Library: referenceLibrary()}, r.Stderr)
	if err != nil {
		return nil, err
	}
	if program.Main == nil {
		return nil, fmt.Errorf("%s: there is no main program; to solve with an EQMAT alone, use 'nlpg solve'", strings.Join(r.Files, ", "))
	}
	m, err := engine.New(program, engine.Config{
		S360:    s360,
		IO:      fio.Config{Stdin: r.Stdin, Cards: program.Data, Stdout: r.Stdout, Stderr: r.Stderr, Files: files, Encoding: r.Encoding},
		Budget:  r.Budget,
		Context: ctx,
		Warn:    WarnTo(r.Stderr),
	})
	if nlpg := program.Proc("NLPG"); err == nil && nlpg != nil && nlpg.Unit.Library {
		err = m.CheckSignatures()
	}
	return m, err
}

func parseUnits(units []string) (map[int]string, error) {
	files := map[int]string{}
	for _, unit := range units {
		number, file, _ := strings.Cut(unit, "=")
		n, err := strconv.Atoi(number)
		switch {
		case err != nil || file == "":
			return nil, fmt.Errorf("--unit %s: write NUMBER=FILE, as in --unit 8=data.txt", unit)
		case n < 0 || n > fio.MaxUnit:
			return nil, fmt.Errorf("--unit %s: units are numbered 0 to %d", unit, fio.MaxUnit)
		case files[n] != "":
			return nil, fmt.Errorf("--unit %s: unit %d is already %s", unit, n, files[n])
		}
		files[n] = file
	}
	return files, nil
}
