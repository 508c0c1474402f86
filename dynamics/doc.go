// Package dynamics says what a model is, and how it evolves.
//
// Every model has the form
//
//	U_t = D U_xx + F(terms),   0 < x < lπ
//
// with no flux at either end. A term is a species, now or some delay ago, alone or
// through a mean, a kernel or a derivative in x.
//
// [ParseModel] reads a model from a file. A [System]
// is a model with values for its parameters. A [Solver] follows a system from a
// [History], measures the [Outcome], and gives a [Warning] wherever it could not
// hold its tolerance.
package dynamics
