// Package report presents results outside the explorer: as text with terminal
// plots, through a [Terminal], and as a [Figure] in PNG, SVG or PDF.
package report
