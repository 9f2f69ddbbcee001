package ieee

import (
	"math"
	"math/big"
)

// oddSplits holds the larger part of Split(n) for n = 3, 5, … 255, read from
// the code that gfortran 12 makes for X**n.
var oddSplits = [127]uint8{
	2, 3, 4, 6, 6, 10, 9, 16, 16, 12, 13, 17, 18, 24, 26, 17,
	19, 33, 26, 25, 40, 27, 44, 32, 34, 29, 44, 31, 34, 60, 36, 64,
	34, 46, 37, 65, 50, 48, 69, 49, 43, 51, 58, 64, 47, 59, 76, 65,
	66, 67, 66, 70, 74, 104, 74, 64, 69, 78, 68, 61, 80, 75, 68, 65,
	128, 129, 90, 73, 131, 94, 88, 128, 98, 132, 121, 102, 124, 132, 106, 97,
	160, 99, 134, 86, 95, 160, 100, 113, 98, 107, 122, 111, 102, 126, 150, 128,
	130, 133, 195, 128, 123, 164, 138, 145, 146, 109, 149, 200, 146, 170, 157, 128,
	130, 182, 132, 200, 132, 158, 206, 240, 162, 147, 152, 166, 214, 138, 153,
}

// Split returns a and b such that X**n, for a constant n of 2 or more, is
// computed as X**a * X**b.
func Split(n uint32) (a, b uint32) {
	switch {
	case n%2 == 0:
		a = n / 2
	case n < 256:
		a = uint32(oddSplits[n/2-1])
	default:
		a = n &^ 7
	}
	return a, n - a
}

// Chain computes x**n, for n of 1 or more, by the products that split gives.
// No power is computed twice. The compiler of an expression passes a mul that
// writes code.
func Chain[T any](x T, n uint32, split func(uint32) (a, b uint32), mul func(x, y T) T) T {
	known := map[uint32]T{1: x}
	var power func(n uint32) T
	power = func(n uint32) T {
		if _, ok := known[n]; !ok {
			a, b := split(n)
			known[n] = mul(power(a), power(b))
		}
		return known[n]
	}
	return power(n)
}

// Magnitude returns |n|, which for the least integer is no int32.
func Magnitude(n int32) uint32 { return uint32(IntAbs(n)) }

// PowConst is x**n where the exponent is a constant and the base is not.
func PowConst[T Real](x T, n int32) T {
	switch {
	case n == 0:
		return 1
	case n < 0:
		return 1 / powConst(x, Magnitude(n))
	}
	return powConst(x, uint32(n))
}

func powConst[T Real](x T, n uint32) T {
	if n == 1 {
		return x
	}
	a, b := Split(n)
	p := powConst(x, a)
	if a == b {
		return T(p * p)
	}
	return T(p * powConst(x, b))
}

// PowInt is x**n where the exponent is not a constant.
func PowInt[T Real](x T, n int32) T {
	p := T(1)
	for m := Magnitude(n); m != 0; m >>= 1 {
		if m&1 != 0 {
			p = T(p * x)
		}
		x = T(x * x)
	}
	if n < 0 {
		return 1 / p
	}
	return p
}

// PowFolded is x**n where both are constants: the compiler rounds only once.
func PowFolded[T Real](x T, n int32) T {
	if x == 0 || x != x || math.IsInf(float64(x), 0) {
		return PowInt(x, n)
	}
	const precision = 256
	p := big.NewFloat(1).SetPrec(precision)
	square := big.NewFloat(float64(x)).SetPrec(precision)
	for m := Magnitude(n); m != 0; m >>= 1 {
		if m&1 != 0 {
			p.Mul(p, square)
		}
		square.Mul(square, square)
	}
	if n < 0 {
		p.Quo(big.NewFloat(1), p)
	}
	if _, single := any(x).(float32); single {
		rounded, _ := p.Float32()
		return T(rounded)
	}
	rounded, _ := p.Float64()
	return T(rounded)
}

// IntPow is i**n. It wraps on overflow, and 0**n is 0 for a negative n.
func IntPow(i, n int32) int32 {
	if n < 0 && IntAbs(i) != 1 {
		return 0
	}
	p := int32(1)
	for m := Magnitude(n); m != 0; m >>= 1 {
		if m&1 != 0 {
			p *= i
		}
		i *= i
	}
	return p
}
