package rt_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/nlpg/legacy/fortran/rt"
)

// The translator's tests compare every function here with the engine. These are
// the cases in which FORTRAN and Go part.

func TestIntegersHave32Bits(t *testing.T) {
	got := []int{rt.Int(-2.9), rt.Int(1e10), rt.Int(math.NaN()), rt.IntAbs(math.MinInt32), rt.IntSign(3, -1), rt.IntPow(2, 31), rt.IntPow(2, -1)}
	want := []int{-2, math.MinInt32, math.MinInt32, math.MinInt32, -3, math.MinInt32, 0}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestEveryTypeSurvivesAScratchUnit(t *testing.T) {
	type record struct {
		I int
		H int16
		R [2]float32
		Z complex128
		B bool
		L rt.Logical1
	}
	var units rt.Units
	var got record
	want := record{-7, 300, [2]float32{0.1, -2}, 1 - 2i, true, 'A'}
	units.Write(8, rt.Unformatted, want.I, want.H, want.R[:], want.Z, want.B, want.L).End()
	units.Rewind(8)
	units.Read(8, rt.Unformatted, &got.I, &got.H, got.R[:], &got.Z, &got.B, &got.L).End()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-written +read):\n%s", diff)
	}
}

func TestNamelistLeavesWhatItDoesNotName(t *testing.T) {
	units := rt.Units{Input: strings.NewReader(" &G A(0)=5 &END\n")}
	a, k := []float64{1, 2}, 9
	units.ReadNamelist(5, "G", rt.Var{Name: "A", Item: a, Bounds: [][2]int{{-1, 0}}}, rt.Var{Name: "K", Item: &k}).End()
	if got := fmt.Sprint(a, k); got != "[1 5] 9" {
		t.Errorf("got %s, want [1 5] 9", got)
	}
}

func TestConditions(t *testing.T) {
	units := rt.Units{Input: strings.NewReader("X\n")}
	var k int
	read := func(handled ...rt.Condition) rt.Condition { return units.Read(5, "(I1)", &k).End(handled...) }
	got := []rt.Condition{read(rt.EndOfFile, rt.BadData), read(rt.EndOfFile, rt.BadData)}
	if diff := cmp.Diff([]rt.Condition{rt.BadData, rt.EndOfFile}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	defer func() {
		if err, _ := recover().(error); !errors.Is(err, io.EOF) {
			t.Errorf("a READ past the end, without END=, panics with %v", err)
		}
	}()
	read(rt.BadData)
}
