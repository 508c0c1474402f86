// Package dynamics says what a model is, and how it evolves.
//
// Every model has the form
//
//	U_t = D U_xx + F(U(x,t), U(x,t-τ), means of both over x),   0 < x < lπ
//
// with no flux at either end. [ParseModel] reads one from a file. A [System]
// is a model with values for its parameters, and gives F with its exact
// derivatives. A [Solver] follows a system from a [History], and measures the
// [Outcome].
package dynamics
