package chart

import (
	"encoding/xml"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/spatial/r2"
)

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		axis   Axis
		values []float64
		want   string
	}{
		{Axis{}, []float64{-0.21, 0.35}, "−0.2 −0.1 0 0.1 0.2 0.3"},
		{Axis{Whole: true}, []float64{0, 2}, "0 1 2"},
		{Axis{Min: 0, Max: 17}, []float64{3}, "0 5 10 15"},
		{Axis{}, []float64{0, 5e15}, "0 1e15 2e15 3e15 4e15 5e15"},
		{Axis{Log: true}, []float64{2e-9, 50}, "10^−8 10^−6 10^−4 10^−2 10^0 10^2"},
		{Axis{Log: true}, []float64{0, 2, 7}, "1 2 5 10 0"},
	} {
		var labels []string
		for _, tick := range c.axis.fit(c.values, 0).ticks {
			labels = append(labels, tick.Label)
		}
		if diff := cmp.Diff(c.want, strings.Join(labels, " ")); diff != "" {
			t.Errorf("%+v on %v:\n%s", c.axis, c.values, diff)
		}
	}
}

// The middle of a log axis is the geometric mean, and up is up.
func TestPointsAreDrawnWhereTheyBelong(t *testing.T) {
	c := Chart{Y: Axis{Log: true}, Layers: []Layer{
		Lines{Curves: [][]r2.Vec{{{X: 0, Y: 1}, {X: 1, Y: 1e6}, {X: 4, Y: 1e3}}}, Color: 0x123456, Width: 1},
	}}
	found := regexp.MustCompile(`d="M(.+),(.+)L(.+),(.+)L(.+),(.+)" style="fill:none;stroke:#123456`).FindStringSubmatch(c.SVG())
	if found == nil {
		t.Fatal("the line is missing")
	}
	var v [6]float64
	for i := range v {
		v[i], _ = strconv.ParseFloat(found[i+1], 64)
	}
	if x, y := (v[2]-v[0])/(v[4]-v[0]), (v[5]-v[1])/(v[3]-v[1]); math.Abs(x-0.25) > 0.002 || math.Abs(y-0.5) > 0.002 || v[3] < v[1] {
		t.Errorf("the line is drawn through %v", v)
	}
}

func TestAnyNumbersGiveASmallWellFormedPicture(t *testing.T) {
	awkward := []float64{0, 1, 1 + 1e-15, -1, 5e-324, 1e-200, 1e149, -1e149, math.MaxFloat64, math.Inf(1), math.NaN()}
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 200 {
		points := make([]r2.Vec, random.IntN(4))
		for i := range points {
			points[i] = r2.Vec{X: awkward[random.IntN(len(awkward))], Y: awkward[random.IntN(len(awkward))]}
		}
		for i := 0; trial == 0 && i < 5000; i++ {
			points = append(points, r2.Vec{X: random.Float64(), Y: random.Float64()})
		}
		c := Chart{X: Axis{Log: trial&1 > 0}, Y: Axis{Log: trial&2 > 0}, Square: trial&4 > 0}
		c.Add(Frame{Lines{Curves: [][]r2.Vec{points}, Width: 1}}, Marks{Points: points[:min(len(points), 4)], Radius: 2})
		svg := c.SVG()
		if err := xml.Unmarshal([]byte(svg), new(struct{})); err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
		if strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") || len(svg) > 30_000 || strings.Count(svg, `<g class="frame">`) != 1 {
			t.Fatalf("trial %d gives %d bytes:\n%.3000s", trial, len(svg), svg)
		}
	}
}
