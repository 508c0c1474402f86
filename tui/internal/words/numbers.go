package words

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"taustar/dynamics"
)

// Number writes x to so many significant digits, without trailing zeros.
func Number(x float64, digits int) string {
	size := math.Abs(x)
	switch {
	case math.IsNaN(x):
		return "?"
	case math.IsInf(x, 0):
		return strings.NewReplacer("+", "", "Inf", "∞").Replace(fmt.Sprint(x))
	case x == 0:
		return "0"
	case size >= 1e-4 && size < 1e6:
		return strconv.FormatFloat(roundedTo(x, digits), 'f', -1, 64)
	}
	return scientific(x, digits)
}

func roundedTo(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it reads what it has written
	return rounded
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
	text := Number(x, width)
	for digits := width - 1; digits >= 1 && len(text) > width; digits-- {
		text = Number(x, digits)
		if len(text) > width {
			text = scientific(x, digits)
		}
	}
	if len(text) > width {
		return scientific(x, 1)
	}
	return text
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

// Equation writes "β = 0.5", which is never wrapped.
func Equation(symbol string, value float64, digits int) string {
	return Tied(symbol + " = " + Number(value, digits))
}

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

// NamedState writes an equilibrium as "prey 0.4126, predator 0.8079".
func NamedState(m *dynamics.Model, u []float64, digits int) string {
	parts := make([]string, len(u))
	for i, value := range u {
		parts[i] = Called(m.Species[i]) + "\u00a0" + Number(value, digits)
	}
	return strings.Join(parts, ", ")
}

// Parameters writes every value of a system: "α = 1.2, β = 0.5".
func Parameters(s *dynamics.System, except ...string) string {
	var parts []string
	for i, p := range s.Model().Parameters {
		if !slices.Contains(except, p.Name) {
			parts = append(parts, Equation(p.Symbol, s.Value(i), 8))
		}
	}
	return strings.Join(parts, ", ")
}

// Signed is like Fit, with a sign in front whichever it is.
func Signed(x float64, width int) string {
	const digits = 2 // of a round number, less its noise
	rounded := roundedTo(math.Abs(x), digits)
	if x < 0 {
		return "−" + Fit(rounded, width-1)
	}
	return "+" + Fit(rounded, width-1)
}
