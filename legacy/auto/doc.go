// Package auto does for NLPG (V. Ts. Banchev, JINR P11-81-15, Dubna, 1981; /n/
// is its equation n) what an operator did by hand: it scales the problem, has
// GERUN take a few steps, looks at the result, changes the weights and runs it
// again. None of this is in the paper. GERUN is unchanged, and takes every step.
//
// Before each run the variables, f and every constraint are divided by their
// sizes at the point, so that the path does not depend on units. Then:
//
//   - A system, or a fit without constraints, follows the Newton flow /14/ or /9/.
//     If that meets a singular matrix, it starts again as any other problem.
//   - Any other problem follows the gradient flow /8/. The method of multipliers
//     stands in for the penalty /6/: it is exact at a moderate weight, where /6/
//     needs a q above every multiplier. The barrier /5/ keeps /1/.
//   - If no solution comes of that, the driver seeks a feasible point first and
//     sets out from there with heavier weights; after that, from shaken starts.
//
// Only [legacy.Verify], on the problem as it was given, says that a point is a
// solution. It is a local one. A solve is deterministic, but its last bits may
// differ between processors and releases, unlike those of [legacy.Solve].
package auto
