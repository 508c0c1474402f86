// Package tui runs the explorer on a terminal. Its sub-package report writes
// results as text and as figures, and classroom serves the explorer over SSH.
package tui
