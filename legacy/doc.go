// Package legacy is NLPG, V. Ts. Banchev's program for minimising a function
// under constraints (JINR P11-81-15, Dubna, 1981; /n/ is its equation n). The
// original source is lost: this is a reconstruction from the paper.
//
// NLPG minimises f(x) subject to
//
//	g(x) > 0 throughout the run   /1/, MIN of them, kept by the barrier /5/
//	g(x) ≥ 0 at the solution      /2/, MOUT of them, by the exterior penalty /6/
//	h(x) = 0 at the solution      /3/, MEQ of them, likewise
//
// by following the differential equation /7/ downhill on a penalty function
// that tightens as time passes. It also fits by least squares and solves
// systems of equations.
//
// [NLPG] takes the sixteen arguments of 1981. [Solve] fills in the standard
// values and the work arrays. [Verify] judges any point. Nothing is global, so
// solves may run concurrently.
//
// The method fails on many constrained problems. That is no error: the
// [Result] says so, and why. Package legacy/auto does much better with the
// same routines.
package legacy
