package expr

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"taustar/internal/names"
)

// Error is a fault in a formula, Offset characters from its start.
type Error struct {
	Offset  int
	Message string
}

func (e *Error) Error() string { return e.Message }

type tokenKind int

const (
	tokenEnd tokenKind = iota
	tokenNumber
	tokenName
	tokenSign
	tokenSuperscript
)

type token struct {
	kind   tokenKind
	text   string
	value  float64
	offset int
}

// signs maps each way of typing or typesetting an operator to its plain form.
var signs = map[rune]string{
	'+': "+", '-': "-", '−': "-", '–': "-", '—': "-", '‐': "-", '‑': "-",
	'*': "*", '·': "*", '×': "*", '⋅': "*", '∗': "*", '∙': "*", '•': "*",
	'/': "/", '÷': "/", '∕': "/", '⁄': "/", '^': "^", 'ˆ': "^", '√': "√",
	'(': "(", ')': ")", '[': "[", ']': "]", ',': ",",
}

var superscripts = map[rune]rune{
	'⁰': '0', '¹': '1', '²': '2', '³': '3', '⁴': '4', '⁵': '5', '⁶': '6', '⁷': '7', '⁸': '8', '⁹': '9', '⁻': '-',
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func startsName(r rune) bool { return (unicode.IsLetter(r) && r != 'ˆ') || r == '_' }

func continuesName(r rune) bool { return startsName(r) || isDigit(r) || (r >= '₀' && r <= '₉') }

// IsName reports whether a formula could refer to s.
func IsName(s string) bool {
	for i, r := range s {
		if !continuesName(r) || (i == 0 && !startsName(r)) {
			return false
		}
	}
	return s != ""
}

// span returns the end of the run of characters from i that belong together.
func span(src []rune, i int, belongs func(rune) bool) int {
	for i < len(src) && belongs(src[i]) {
		i++
	}
	return i
}

func lex(src []rune) ([]token, error) {
	var tokens []token
	for i := 0; i < len(src); {
		r, end := src[i], i+1
		t := token{offset: i}
		switch {
		case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
			i++
			continue
		case isDigit(r) || r == '.':
			end = span(src, i, func(r rune) bool { return isDigit(r) || r == '.' })
			t.kind, t.text = tokenNumber, string(src[i:end])
			if t.text == "." {
				return nil, &Error{i, strayPoint(src, i)}
			}
			sign, digits := exponent(src, end)
			if digits > 0 {
				end = span(src, digits, isDigit)
				t.text += "e" + sign + string(src[digits:end])
			}
		case superscripts[r] != 0:
			end = span(src, i, func(r rune) bool { return superscripts[r] != 0 })
			t.kind, t.text = tokenSuperscript, strings.Map(func(r rune) rune { return superscripts[r] }, string(src[i:end]))
		case startsName(r):
			end = span(src, i, continuesName)
			t.kind, t.text = tokenName, names.Spelt(string(src[i:end]))
		case r == '*' && end < len(src) && src[end] == '*':
			t.kind, t.text, end = tokenSign, "^", end+1
		case signs[r] != "":
			t.kind, t.text = tokenSign, signs[r]
		default:
			return nil, &Error{i, strayCharacter(src[i:])}
		}
		if t.kind == tokenNumber || t.kind == tokenSuperscript {
			var err error
			t.value, err = strconv.ParseFloat(t.text, 64)
			if err != nil {
				return nil, &Error{i, fmt.Sprintf("%q is not a finite number; write it like 0.5 or 1e-3", t.text)}
			}
		}
		tokens, i = append(tokens, t), end
	}
	return append(tokens, token{offset: len(src)}), nil
}

// exponent finds the sign and first digit of an exponent such as e-3 at i.
// digits is 0 if there is none, so that "2e" stays a number and a name.
func exponent(src []rune, i int) (sign string, digits int) {
	if i+1 >= len(src) || (src[i] != 'e' && src[i] != 'E') {
		return "", 0
	}
	digits = i + 1
	s := signs[src[digits]]
	if s == "+" || s == "-" {
		sign, digits = s, digits+1
	}
	if digits < len(src) && isDigit(src[digits]) {
		return sign, digits
	}
	return "", 0
}
