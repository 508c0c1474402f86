// Package names treats a Greek letter and its spelt name as one name, and
// finds the name that a misspelling most likely meant.
package names

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

var spelling = map[rune]string{
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'ε': "epsilon", 'ζ': "zeta",
	'η': "eta", 'θ': "theta", 'ι': "iota", 'κ': "kappa", 'λ': "lambda", 'μ': "mu",
	'ν': "nu", 'ξ': "xi", 'ο': "omicron", 'π': "pi", 'ρ': "rho", 'σ': "sigma", 'τ': "tau",
	'υ': "upsilon", 'φ': "phi", 'χ': "chi", 'ψ': "psi", 'ω': "omega",
	'Γ': "Gamma", 'Δ': "Delta", 'Θ': "Theta", 'Λ': "Lambda", 'Ξ': "Xi", 'Π': "Pi",
	'Σ': "Sigma", 'Φ': "Phi", 'Ψ': "Psi", 'Ω': "Omega",
}

// Spelt returns the canonical form of a name: "τ" is "tau", "d₁" is "d1".
func Spelt(name string) string {
	var b strings.Builder
	// NFKC flattens subscripts, and the italic and variant letters of PDFs.
	for _, r := range norm.NFKC.String(name) {
		if word, ok := spelling[r]; ok {
			b.WriteString(word)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Symbol returns a canonical name as it is shown: "beta2" is "β2".
func Symbol(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	stem, _, _ = strings.Cut(stem, "_")
	for letter, word := range spelling {
		if word == stem {
			return string(letter) + name[len(stem):]
		}
	}
	return name
}

// Nearest returns the known name that is closest to a misspelt one, or "" if none is close.
func Nearest(name string, known []string) string {
	const longest = 64 // a longer name is no slip, and is slow to compare
	if len(name) > longest {
		return ""
	}
	mostSlips := max(2, len(name)/3)
	best, bestDistance := "", mostSlips+1
	for _, candidate := range known {
		d := levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(candidate))
		if d < bestDistance && d < max(len(name), len(candidate)) {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// Hint ends a message about an unknown name: with the nearest known name if
// one is close, and otherwise with the choices.
func Hint(name string, known []string) string {
	const listed = 12
	best := Nearest(name, known)
	switch {
	case best != "":
		return fmt.Sprintf("did you mean %q?", best)
	case len(known) == 0:
		return "there are none to choose from"
	case len(known) > listed:
		known = append(slices.Clone(known[:listed]), "...")
	}
	return "the choices are " + strings.Join(known, ", ")
}

// Factors splits a name such as "uv" into the known names it runs together.
// It returns nil if there is no such split.
func Factors(name string, known []string) []string {
	const mostFactors = 8
	splits := make([][]string, len(name)+1)
	splits[len(name)] = []string{}
	for i := len(name) - 1; i >= 0; i-- {
		for _, k := range known {
			if !strings.HasPrefix(name[i:], k) {
				continue
			}
			rest := splits[i+len(k)]
			if rest != nil && len(rest) < mostFactors && (splits[i] == nil || len(rest)+1 < len(splits[i])) {
				splits[i] = append([]string{k}, rest...)
			}
		}
	}
	return splits[0]
}
