// Package expr parses formulas, differentiates them exactly, and compiles them
// to run on one point or on a whole grid.
//
// Parse gives a Syntax tree, which keeps the author's form for messages and
// display. Graph.Lower turns it into nodes that share every repeated
// subexpression, and Graph.Compile turns nodes into a Program.
package expr
