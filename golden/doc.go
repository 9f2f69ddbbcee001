// Package golden is for checking results against FORTRAN's.
//
// [Compare] judges a new printout against an archived one, number by number,
// as the command nlpg compare does. [Equate] brings the same judgement to tests
// that use go-cmp.
//
// The package's folder also holds what the port itself is checked against: a
// FORTRAN IV reference text of NLPG, its recorded traces, and the output of
// IBM's compilers. The reference is a reconstruction from V. Ts. Banchev's paper
// (JINR P11-81-15, 1981). No listing or printout of the original program is
// known to survive, and nothing here is a 1981 result.
package golden
