package field

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

type function = func(x, y float64) float64

func tabulate(g Grid, f function) Field {
	t := New(g)
	for i := range t.Z {
		t.Z[i] = f(g.Node(i).X, g.Node(i).Y)
	}
	return t
}

var square = Grid{Box: r2.NewBox(-2, -2, 2, 2), Cols: 101, Rows: 101}

func TestIntegrateRecoversAKnownFunction(t *testing.T) {
	ring := func(f function) function {
		return func(x, y float64) float64 {
			if math.Hypot(x, y) < 0.7 {
				return math.NaN()
			}
			return f(x, y)
		}
	}
	const px, py = 0.013, 0.007 // a pole between the nodes
	pole := func(x, y float64) float64 { return 1 / ((x-px)*(x-px) + (y-py)*(y-py)) }
	for _, c := range []struct {
		name      string
		grid      Grid
		f, dx, dy function
		tolerance float64
	}{
		{"Rosenbrock", square, // the rule is exact for it
			func(x, y float64) float64 { return 100*(y-x*x)*(y-x*x) + (1-x)*(1-x) },
			func(x, y float64) float64 { return 400*x*(x*x-y) + 2*(x-1) },
			func(x, y float64) float64 { return 200 * (y - x*x) }, 1e-9},
		{"round a hole", square,
			ring(func(x, y float64) float64 { return math.Sin(x) * math.Exp(y) }),
			ring(func(x, y float64) float64 { return math.Cos(x) * math.Exp(y) }),
			ring(func(x, y float64) float64 { return math.Sin(x) * math.Exp(y) }), 1e-5},
		{"round a pole that the gradient does not hide", square, ring(pole),
			func(x, y float64) float64 { return -2 * (x - px) * pole(x, y) * pole(x, y) },
			func(x, y float64) float64 { return -2 * (y - py) * pole(x, y) * pole(x, y) }, 1e-2},
		{"one variable", Grid{Box: r2.NewBox(0, 0, 3, 0), Cols: 101, Rows: 1},
			func(x, _ float64) float64 { return math.Sin(x) },
			func(x, _ float64) float64 { return math.Cos(x) },
			func(_, _ float64) float64 { return 0 }, 1e-6},
	} {
		want, got := tabulate(c.grid, c.f), Integrate(tabulate(c.grid, c.dx), tabulate(c.grid, c.dy))
		for i, z := range want.Z {
			if miss := math.Abs(got.Z[i] - got.Z[0] - (z - want.Z[0])); !math.IsNaN(z) && !(miss <= c.tolerance) {
				t.Errorf("%s: wrong by %g at %v", c.name, miss, c.grid.Node(i))
				break
			}
		}
	}
}

func TestIsGradient(t *testing.T) {
	for _, c := range []struct {
		name   string
		dx, dy function
		want   bool
	}{
		{"bowl", func(x, y float64) float64 { return 2*x + y }, func(x, y float64) float64 { return x + 2*y }, true},
		{"plane", func(_, _ float64) float64 { return 1 }, func(_, _ float64) float64 { return 0.1 }, true},
		{"slip of a sign", func(x, y float64) float64 { return 2*x + y }, func(x, y float64) float64 { return 2*y - x }, false},
	} {
		if got := IsGradient(tabulate(square, c.dx), tabulate(square, c.dy)); got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}

func TestContourOfABowlIsOneCircle(t *testing.T) {
	curves := tabulate(square, math.Hypot).Contour(1.01)
	if len(curves) != 1 || curves[0][0] != curves[0][len(curves[0])-1] {
		t.Fatalf("got %d curves, want one that is closed", len(curves))
	}
	for _, p := range curves[0] {
		if math.Abs(r2.Norm(p)-1.01) > 1e-3 {
			t.Fatalf("%v is not on the circle", p)
		}
	}
}

func TestContourStopsWhereTheFunctionDoes(t *testing.T) {
	curves := tabulate(square, func(x, y float64) float64 { return y + 0*math.Sqrt(math.Abs(x)-0.99) }).Contour(0.5)
	if len(curves) != 2 {
		t.Fatalf("got %d curves, want one on each side of the gap", len(curves))
	}
	for _, p := range slices.Concat(curves...) {
		if math.Abs(p.X) < 0.99 || math.Abs(p.Y-0.5) > 1e-12 {
			t.Errorf("%v is not on the line", p)
		}
	}
}

func area(outlines [][]r2.Vec) (sum float64) {
	for _, outline := range outlines {
		for i := 1; i < len(outline); i++ {
			sum += r2.Cross(outline[i-1], outline[i]) / 2
		}
	}
	return sum
}

func TestBelowHasTheAreaOfTheRegion(t *testing.T) {
	for _, c := range []struct {
		name string
		f    function
		want float64
	}{
		{"disc", func(x, y float64) float64 { return math.Hypot(x, y) - 1 }, math.Pi},
		{"all but a disc", func(x, y float64) float64 { return 1 - math.Hypot(x, y) }, 16 - math.Pi},
		{"two quadrants", func(x, y float64) float64 { return (x - 0.01) * (y - 0.01) }, 8},
		{"nothing", func(_, _ float64) float64 { return 1 }, 0},
	} {
		if got := area(tabulate(square, c.f).Below(0)); math.Abs(got-c.want) > 0.005 {
			t.Errorf("%s: the area is %g, want %g", c.name, got, c.want)
		}
	}
}

// Noise is full of saddles, and the two sides must still divide each cell alike.
func TestBelowAndAboveFillTheGrid(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := tabulate(square, func(_, _ float64) float64 { return random.NormFloat64() })
	opposite := New(square)
	for i, z := range noise.Z {
		opposite.Z[i] = -z
	}
	if got := area(noise.Below(0)) + area(opposite.Below(0)); math.Abs(got-16) > 1e-9 {
		t.Errorf("the areas add up to %g, want 16", got)
	}
}

func TestAt(t *testing.T) {
	f := tabulate(square, func(x, y float64) float64 { return x*y + x })
	for _, p := range []r2.Vec{{X: 0.123, Y: -1.57}, {X: 2, Y: 2}, {X: -2, Y: -2}} {
		if got, want := f.At(p), p.X*p.Y+p.X; !(math.Abs(got-want) < 1e-12) {
			t.Errorf("At(%v) = %g, want %g", p, got, want)
		}
	}
	if got := f.At(r2.Vec{X: 2.1}); !math.IsNaN(got) {
		t.Errorf("off the grid, At gives %g", got)
	}
}
