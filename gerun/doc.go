// Package gerun is the integrator GERUN: a generalized Runge–Kutta method for
// stiff systems dy/dt = f(t,y). It knows nothing of optimisation.
//
// The paper on NLPG (V. Ts. Banchev, JINR P11-81-15, Dubna, 1981) names
// GERUN's controls, and says that it has two stages, uses the matrix
// exponential and estimates its local error. The reports that gave its
// formulas could not be found, so these are ours. With b = f(t,y), a matrix A
// that approximates ∂f/∂y, c = ∂f/∂t, φ₁(z) = (eᶻ−1)/z and φ₂(z) = (eᶻ−1−z)/z²:
//
//	s = h·φ₁(hA)·b + h²·φ₂(hA)·c
//	r = f(t+h, y+s) − b − A·s − h·c
//	e = h·φ₂(hA)·r
//
// The step y+s+e is accepted if ‖e‖ ≤ REL·‖s‖, give or take rounding; otherwise
// h shrinks by BET. It has order 2 whatever A is, and is exact for a linear
// system when A is the Jacobian. As h grows it becomes a step of Newton's
// method for f = 0, which is why NLPG ends so accurately with REL = 0.1.
//
// Its weakness is cost: each step decomposes A, about 10·N³ operations, and a
// general A needs dozens of matrix products for each trial.
package gerun
