// Package words puts results into the sentences that the explorer and the
// command line share.
package words

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"taustar/bifurcation"
	"taustar/dynamics"
)

// Number writes x to so many significant digits, without trailing zeros.
func Number(x float64, digits int) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "?"
	case math.IsInf(x, 0):
		return strings.NewReplacer("+", "", "Inf", "∞").Replace(fmt.Sprint(x))
	case x == 0:
		return "0"
	case size >= 1e-4 && size < 1e6:
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
		return strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return scientific(x, digits)
}

func scientific(x float64, digits int) string {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimRight(strings.TrimRight(mantissa, "0"), ".")
	}
	power, _ := strconv.Atoi(exponent)
	return fmt.Sprintf("%se%d", mantissa, power)
}

// Fit writes x with as many digits as fit in a width.
func Fit(x float64, width int) string {
	if text := Number(x, width); len(text) <= width {
		return text
	}
	for digits := width - 1; digits >= 1; digits-- {
		if text := Number(x, digits); len(text) <= width {
			return text
		}
		if text := scientific(x, digits); len(text) <= width {
			return text
		}
	}
	return scientific(x, 1)
}

// Delay writes a crossing delay with five significant digits, zeros included.
func Delay(τ float64) string {
	if τ < 1e-4 || τ >= 99999 {
		return Number(τ, 5)
	}
	return strings.TrimSuffix(fmt.Sprintf("%#.5g", τ), ".")
}

// Complex writes z, or with pair set, z and its conjugate.
func Complex(z complex128, digits int, pair bool) string {
	const rounding = 1e-15
	sign := " + "
	switch {
	case math.Abs(imag(z)) <= rounding*math.Abs(real(z)):
		return Number(real(z), digits)
	case pair:
		sign = " ± "
	case imag(z) < 0:
		sign = " − "
	}
	return Number(real(z), digits) + sign + Number(math.Abs(imag(z)), digits) + "i"
}

// Tied joins a phrase with no-break spaces, so that it is never wrapped.
func Tied(phrase string) string { return strings.ReplaceAll(phrase, " ", "\u00a0") }

// Untied turns no-break spaces back into plain ones.
func Untied(text string) string { return strings.ReplaceAll(text, "\u00a0", " ") }

// Count writes "1 root" or "2 roots".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// State writes an equilibrium as "(0.4126, 0.8079)".
func State(u []float64, digits int) string {
	parts := make([]string, len(u))
	for i, value := range u {
		parts[i] = Number(value, digits)
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// runs writes rising numbers, with long runs as ranges: "0, 1, 4–9".
func runs(list []int) string {
	var parts []string
	for i := 0; i < len(list); i++ {
		end := i
		for end+1 < len(list) && list[end+1] == list[end]+1 {
			end++
		}
		if end-i >= 3 {
			parts, i = append(parts, fmt.Sprintf("%d–%d", list[i], list[end])), end
		} else {
			parts = append(parts, strconv.Itoa(list[i]))
		}
	}
	return strings.Join(parts, ", ")
}

// Set writes W1 or W2, and marks it if it goes on past the modes examined.
func Set(a *bifurcation.Analysis, frequencies int) string {
	modes := a.Set(frequencies)
	switch {
	case len(modes) == 0:
		return "∅"
	case a.ModesTruncated && goesOn(a, modes):
		return "{" + runs(modes) + ", …} cut off"
	}
	return "{" + runs(modes) + "}"
}

// SetSize stands in for a [Set] that is too long to write out.
func SetSize(a *bifurcation.Analysis, frequencies int) string {
	modes := a.Set(frequencies)
	size := Count(len(modes), "mode")
	if len(modes) > 0 && a.ModesTruncated && goesOn(a, modes) {
		return size + " or more"
	}
	return size
}

// goesOn reports whether a list of modes reaches the last of those examined or,
// under a kernel, which may pass over some, their upper half.
func goesOn(a *bifurcation.Analysis, modes []int) bool {
	last := modes[len(modes)-1]
	return last == len(a.Modes)-1 || (a.System.Terms().HasWidths() && last >= len(a.Modes)/2)
}

// Intervals writes the first few stable intervals of τ.
func Intervals(a *bifurcation.Analysis, most int) string {
	var parts []string
	for i, interval := range a.StableIntervals {
		if i == most {
			parts = append(parts, fmt.Sprintf("and %d more", len(a.StableIntervals)-most))
			break
		}
		from := "(" + Delay(interval.From)
		if interval.From == 0 && a.StableWithoutDelay {
			from = "[0"
		}
		parts = append(parts, Tied(from+", "+Delay(interval.To)+")"))
	}
	text := strings.Join(parts, ", ")
	if text == "" {
		text = "no value of " + DelaySymbol(a.System)
		if a.RunsAwayWithDelay && a.StableWithoutDelay {
			text += " above 0"
		}
	}
	if !math.IsInf(a.KnownTo, 1) {
		text += "; not examined past " + tauIs(a, Number(a.KnownTo, 4))
	}
	return text
}

// Parameters writes every value of a system: "α = 1.2, β = 0.5".
func Parameters(s *dynamics.System, except ...string) string {
	var parts []string
	for i, p := range s.Model().Parameters {
		if !slices.Contains(except, p.Name) {
			parts = append(parts, Tied(p.Symbol+" = "+Number(s.Value(i), 8)))
		}
	}
	return strings.Join(parts, ", ")
}

// Signed is like Fit, with a sign in front whichever it is.
func Signed(x float64, width int) string {
	const digits = 2 // of a round number, less its noise
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(math.Abs(x), 'g', digits, 64), 64)
	if x < 0 {
		return "−" + Fit(rounded, width-1)
	}
	return "+" + Fit(rounded, width-1)
}
