package expr

import (
	"strings"
	"unicode/utf8"

	"taustar/internal/names"
)

// How tightly each form binds.
const (
	bindsSum = iota
	bindsProduct
	bindsPower
	bindsAtom
)

// Pretty writes a formula as a paper would: Greek letters, raised exponents,
// and products without a sign where that cannot mislead.
func (s *Syntax) Pretty() string {
	text, _ := s.pretty()
	return text
}

func (s *Syntax) prettyAt(least int) string {
	text, binds := s.pretty()
	if binds < least {
		return "(" + text + ")"
	}
	return text
}

func (s *Syntax) pretty() (text string, binds int) {
	switch {
	case s.Form == Number && s.Value < 0:
		return "−" + s.Text[1:], bindsSum
	case s.Form == Number:
		return s.Text, bindsAtom
	case s.Form == Name:
		return names.Symbol(s.Text), bindsAtom
	case s.Is(Call, "sqrt"):
		return "√" + s.Args[0].prettyAt(bindsAtom), bindsPower
	case s.Is(Call, "mean"):
		return "⟨" + s.Args[0].Pretty() + "⟩", bindsAtom
	case s.Form == Call:
		args := make([]string, len(s.Args))
		for i, arg := range s.Args {
			args[i] = arg.Pretty()
			if strings.HasPrefix(args[i], "t − ") { // a delay is kept in one piece
				args[i] = strings.NewReplacer(" − ", "−", " + ", "+").Replace(args[i])
			}
		}
		return names.Symbol(s.Text) + "(" + strings.Join(args, ", ") + ")", bindsAtom
	case len(s.Args) == 1:
		return "−" + s.Args[0].prettyAt(bindsProduct), bindsSum
	}
	left, right := s.Args[0], s.Args[1]
	switch s.Text {
	case "+":
		return left.Pretty() + " + " + right.prettyAt(bindsProduct), bindsSum
	case "-":
		return left.Pretty() + " − " + right.prettyAt(bindsProduct), bindsSum
	case "/":
		return left.prettyFactor() + "/" + right.prettyAt(bindsPower), bindsProduct
	case "*":
		a, b := left.prettyFactor(), right.prettyAt(bindsProduct)
		return a + productSign(left, b) + b, bindsProduct
	}
	raised := raise(right)
	if raised != "" {
		return left.prettyAt(bindsAtom) + raised, bindsPower
	}
	return left.prettyAt(bindsAtom) + "^" + right.prettyAt(bindsAtom), bindsPower
}

// prettyFactor writes a product's first factor, whose minus needs no brackets.
func (s *Syntax) prettyFactor() string {
	if s.Form == Operator && len(s.Args) == 1 {
		return s.Pretty()
	}
	return s.prettyAt(bindsProduct)
}

// productSign is a space, or a dot where a space would extend a denominator or
// a root, or run two numbers together.
func productSign(left *Syntax, right string) string {
	last := left
	if left.Is(Operator, "*") {
		last = left.Args[1]
	}
	first, _ := utf8.DecodeRuneInString(right)
	if last.Is(Operator, "/") || last.Is(Call, "sqrt") || isDigit(first) || first == '.' {
		return " · "
	}
	return " "
}

func raise(exponent *Syntax) string {
	if exponent.Form != Number || strings.Trim(exponent.Text, "-0123456789") != "" {
		return ""
	}
	return strings.Map(func(plain rune) rune {
		for raised, r := range superscripts {
			if r == plain {
				return raised
			}
		}
		return plain
	}, exponent.Text)
}
