package input

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"taustar/internal/expr"
)

const withDecimalComma = `[-+−]?\d*,\d+(?:[eE][-+−]?\d+)?`

var (
	decimalComma   = regexp.MustCompile(`^` + withDecimalComma + `$`)
	thousandsComma = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2},\d{3}$`)
	// Besides plain ones, TOML has numbers with _ between digits, and in other bases.
	groupedDigits = regexp.MustCompile(`^[-+]?\d(_?\d)*(\.\d(_?\d)*)?([eE][-+]?\d(_?\d)*)?$`)
	otherBase     = regexp.MustCompile(`^0[xob][0-9a-fA-F_]+$`)
	infinity      = regexp.MustCompile(`(?i)^([-−]|\+?)(inf|infinity|∞)$`)
)

// plainNumber rewrites one of TOML's other numbers, and leaves any other text as it is.
func plainNumber(text string) string {
	if groupedDigits.MatchString(text) {
		return strings.ReplaceAll(text, "_", "")
	}
	whole, err := strconv.ParseUint(text, 0, 64)
	if err == nil && otherBase.MatchString(text) {
		return strconv.FormatUint(whole, 10)
	}
	return text
}

// bound is like [Number], and also reads inf and -inf.
func bound(text string) (float64, error) {
	found := infinity.FindStringSubmatch(strings.TrimSpace(text))
	switch {
	case found == nil:
		return Number(text)
	case found[1] == "" || found[1] == "+":
		return math.Inf(1), nil
	}
	return math.Inf(-1), nil
}

// Number reads a finite number as people type it: 1e-3, .5, 0,5, 1/3 or 2*pi.
func Number(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if thousandsComma.MatchString(text) {
		return 0, Refuse(fmt.Sprintf("%q is ambiguous; write %s or %s",
			text, strings.Replace(text, ",", ".", 1), strings.Replace(text, ",", "", 1)))
	}
	formula := plainNumber(text)
	if decimalComma.MatchString(text) {
		formula = strings.Replace(text, ",", ".", 1)
	}
	value, err := expr.Value(formula)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, Refuse(fmt.Sprintf("%.40q is not a finite number; write it like 0.5, 1e-3 or 1/3", text))
	}
	return value, nil
}
