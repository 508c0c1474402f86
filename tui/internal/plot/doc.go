// Package plot describes each of taustar's charts, once, for the screen, for text
// output and for figures.
package plot
