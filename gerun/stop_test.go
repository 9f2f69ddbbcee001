package gerun_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"example.com/nlpg/gerun"
)

func scalar(f func(y float64) (float64, error), slope float64, kind gerun.Kind) gerun.System {
	return gerun.System{
		N: 1, Kind: kind, Autonomous: true,
		FUN:  func(_ float64, y, dydt []float64) (err error) { dydt[0], err = f(y[0]); return err },
		AMAT: func(_ float64, _, a []float64, _ int) error { a[0] = slope; return nil },
	}
}

func TestStopReasons(t *testing.T) {
	broken := errors.New("broken")
	upTo2 := func(beyond float64, err error) func(float64) (float64, error) {
		return func(y float64) (float64, error) {
			if y > 2 {
				return beyond, err
			}
			return 1, nil
		}
	}
	near2 := func(y float64) bool { return 2-1e-12 < y && y <= 2 }
	for _, c := range []struct {
		want  gerun.Stop
		f     func(float64) (float64, error)
		slope float64
		ends  func(y float64) bool
	}{
		{gerun.AtRest, func(y float64) (float64, error) { return 3 - y, nil }, -1, func(y float64) bool { return math.Abs(y-3) < 4e-10 }},
		{gerun.Diverged, func(y float64) (float64, error) { return y, nil }, 1, func(y float64) bool { return 2e15 < y && y < 2e16 }},
		{gerun.BudgetSpent, func(float64) (float64, error) { return 1, nil }, 0, func(y float64) bool { return y > 1e13 }},
		{gerun.Stalled, func(float64) (float64, error) { return 1e-25, nil }, 0, func(y float64) bool { return y < 1.1 }},
		{gerun.StepTooSmall, upTo2(0, gerun.ErrOutside), 0, near2},
		{gerun.StepTooSmall, upTo2(math.NaN(), nil), 0, near2},
		{gerun.Failed, upTo2(0, broken), 0, func(y float64) bool { return 1 < y && y <= 2 }},
		{gerun.NotFinite, upTo2(0, nil), math.NaN(), func(y float64) bool { return y == 1 }},
	} {
		for name, kind := range kinds {
			y := []float64{1}
			r, err := gerun.GERUN(t.Context(), scalar(c.f, c.slope, kind), y, 0.01, 1, []float64{0}, gerun.Standard(), nil)
			if r.Stop != c.want || !c.ends(y[0]) || errors.Is(err, broken) != (c.want == gerun.Failed) {
				t.Errorf("%s: got %v at y = %v with %v, want %v", name, r.Stop, y, err, c.want)
			}
		}
	}
}

func TestObserverAndCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var accepted, rejected int
	var last gerun.Step
	y := []float64{1, 0, 0}
	r, err := gerun.GERUN(ctx, robertson.system(3, gerun.General), y, 1, 3, make([]float64, 9), gerun.Standard(), func(s gerun.Step) {
		if !s.Accepted {
			rejected++
			return
		}
		if s.Number != accepted {
			t.Errorf("step %d is numbered %d", accepted, s.Number)
		}
		accepted++
		last, last.Y = s, []float64{s.Y[0]}
		if s.Number == 5 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || r.Stop != gerun.Canceled || r.Steps != 5 || r.Rejected != rejected || rejected == 0 {
		t.Errorf("got %+v, %v, having seen %d rejections", r, err, rejected)
	}
	if y[0] != last.Y[0] || r.T != last.T {
		t.Errorf("ended at %v, t = %g; the last step seen was %+v", y, r.T, last)
	}
}

func TestBadControls(t *testing.T) {
	for name, spoil := range map[string]func(*gerun.Control){
		"X": func(c *gerun.Control) { c.X = math.NaN() }, "XEND": func(c *gerun.Control) { c.XEND = 0 },
		"HMAX": func(c *gerun.Control) { c.HMAX = 1e-20 }, "HMIN": func(c *gerun.Control) { c.HMIN = 0 },
		"H": func(c *gerun.Control) { c.HMIN = 1 }, "REL": func(c *gerun.Control) { c.REL = 0 },
		"BET": func(c *gerun.Control) { c.BET = 1 }, "GAM": func(c *gerun.Control) { c.GAM = -1 },
		"AL": func(c *gerun.Control) { c.AL = math.Inf(1) }, "MaxSteps": func(c *gerun.Control) { c.MaxSteps = -1 },
	} {
		c := gerun.Standard()
		spoil(&c)
		_, err := gerun.GERUN(t.Context(), robertson.system(3, gerun.General), []float64{1, 0, 0}, 0.01, 3, make([]float64, 9), c, nil)
		if err == nil || !strings.HasPrefix(err.Error(), name+" is ") {
			t.Errorf("got %v, want an error about %s", err, name)
		}
	}
}
