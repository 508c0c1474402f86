// Package dynamics says what a model is, and how it evolves.
//
// Every model has the form
//
//	U_t = D U_xx + F(U(x,t), U(x,t-τ), means of both over x),   0 < x < lπ
//
// with no flux at either end. [ParseModel] reads one from a file. A [System]
// is a model with values for its parameters. A [Solver] follows a system from a
// [History], measures the [Outcome], and gives a [Warning] wherever it could not
// hold its tolerance.
package dynamics
