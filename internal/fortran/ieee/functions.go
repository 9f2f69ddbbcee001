package ieee

import "math"

// Exp is DEXP.
func Exp(x float64) float64 { return math.Exp(x) }

// Log is DLOG.
func Log(x float64) float64 { return math.Log(x) }

// Log10 is DLOG10.
func Log10(x float64) float64 { return math.Log10(x) }

// Pow is x**y for a real exponent.
func Pow(x, y float64) float64 { return math.Pow(x, y) }

// Sin is DSIN.
func Sin(x float64) float64 { return math.Sin(x) }

// Cos is DCOS.
func Cos(x float64) float64 { return math.Cos(x) }

// Cotan is DCOTAN.
func Cotan(x float64) float64 { return 1 / math.Tan(x) }

// LogGamma is DLGAMA.
func LogGamma(x float64) float64 {
	y, _ := math.Lgamma(x)
	return y
}
