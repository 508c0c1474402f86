package expr

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"taustar/internal/names"
)

// A formula in the notation of a textbook, LaTeX, Mathematica, MATLAB or Python
// is refused with the way to write it here.

const (
	wantsLaplacian = "for the second derivative in x write dxx(u), or give the species a diffusion"
	wantsGradient  = "for the derivative in x write dx(...), as in -dx(u*dx(v))"
	wantsKernel    = "for a convolution write tophat(u, w), gauss(u, w) or laplace(u, w), with a width w"
	wantsIntegral  = "for an integral over the habitat write l*pi*mean(u), and over a neighbourhood tophat(u, w); a distributed delay is a chain of species"
	wantsMean      = "for the mean over x write mean(u)"
	wantsDelay     = "for a delayed value write u(t-tau)"
	wantsStep      = "for a step write heav(...)"
	wantsCondition = "for a condition write heav(u - a), which is 1 where u > a and otherwise 0"
	wantsPower     = "for a power write a^b"
	wantsFraction  = "for a fraction write (a)/(b)"
	wantsProduct   = "for a product write *"
	wantsBrackets  = "write the bracket alone"
	wantsRightSide = "write only the right-hand side of the equation"
)

// otherFunctions has the advice for a function that goes by another name here, in lower case.
var otherFunctions = map[string]string{
	"lap": wantsLaplacian, "laplacian": wantsLaplacian, "del2": wantsLaplacian, "d2x": wantsLaplacian, "dx2": wantsLaplacian,
	"grad": wantsGradient, "gradient": wantsGradient, "div": wantsGradient, "diff": wantsGradient, "ddx": wantsGradient,
	"nabla": wantsGradient, "partial": wantsGradient, "derivative": wantsGradient,
	"conv": wantsKernel, "convolve": wantsKernel, "kernel": wantsKernel,
	"int": wantsIntegral, "integral": wantsIntegral, "integrate": wantsIntegral, "nintegrate": wantsIntegral, "trapz": wantsIntegral,
	"avg": wantsMean, "average": wantsMean, "bar": wantsMean, "overline": wantsMean, "langle": wantsMean,
	"delay": wantsDelay, "lag": wantsDelay,
	"heaviside": wantsStep, "heavisidetheta": wantsStep, "step": wantsStep, "unitstep": wantsStep,
	"if": wantsCondition, "ifelse": wantsCondition, "piecewise": wantsCondition, "where": wantsCondition,
	"pow": wantsPower, "power": wantsPower,
	"frac": wantsFraction, "dfrac": wantsFraction, "tfrac": wantsFraction,
	"arctan": "write atan(...)", "fabs": "write abs(...)", "minimum": "write min(a, b)", "maximum": "write max(a, b)",
	"log10": "write log(...)/log(10)", "log_10": "write log(...)/log(10)", "log2": "write log(...)/log(2)", "log_2": "write log(...)/log(2)",
	"sec": "write 1/cos(...)", "csc": "write 1/sin(...)", "cot": "write 1/tan(...)", "sech": "write 1/cosh(...)", "coth": "write 1/tanh(...)",
	"sign": "write 2*heav(...) - 1", "sgn": "write 2*heav(...) - 1",
}

// latexCommands are those that are neither a letter nor a function.
var latexCommands = map[string]string{
	"cdot": wantsProduct, "times": wantsProduct, "ast": wantsProduct,
	"left": wantsBrackets, "right": wantsBrackets, "big": wantsBrackets, "bigl": wantsBrackets, "bigr": wantsBrackets,
}

const wantsRoundBrackets = "write ( ) for braces, as in u^(a + b), and d1 for d_{1}; " + wantsFraction

// otherSigns has the advice for a character that formulas lack.
var otherSigns = map[rune]string{
	'{': wantsRoundBrackets, '}': wantsRoundBrackets, '$': "leave out LaTeX's dollar signs", ';': "leave it out",
	'|': "for an absolute value write abs(...)", '⟨': wantsMean, '\u0304': wantsMean,
	'<': wantsCondition + "; " + wantsMean, '>': wantsCondition, '≤': wantsCondition, '≥': wantsCondition, '?': wantsCondition,
	'∂': wantsGradient, '∇': wantsGradient + "; " + wantsLaplacian, '∆': wantsLaplacian, '∫': wantsIntegral,
	'=': wantsRightSide, '\'': wantsRightSide + "; " + wantsGradient, '′': wantsRightSide + "; " + wantsGradient,
}

// LaTeX explains the command \word, and reports whether it is one that a formula might have.
func LaTeX(word string) (message string, known bool) {
	advice := cmp.Or(latexCommands[strings.ToLower(word)], otherFunctions[word])
	letter := strings.TrimPrefix(word, "var")
	switch {
	case IsFunction(word):
		advice = "write " + word + "(...)"
	case names.Symbol(letter) != letter:
		advice = "write " + letter + " or " + names.Symbol(letter)
	}
	return fmt.Sprintf(`\%.40s is LaTeX, and a formula has no backslash; %s`, word, cmp.Or(advice, "write it as in alpha*u/(1 + u^2)")), advice != ""
}

// strayCharacter explains the first character of src, which begins no token.
func strayCharacter(src []rune) string {
	if src[0] == '\\' {
		message, _ := LaTeX(string(src[1:span(src, 1, unicode.IsLetter)]))
		return message
	}
	return fmt.Sprintf("%q cannot stand in a formula; %s", src[0], cmp.Or(otherSigns[src[0]], "use numbers, names, + - * / ^ and brackets"))
}

// strayPoint explains a point without digits at src[i].
func strayPoint(src []rune, i int) string {
	after := src[i+1:]
	word := string(after[:span(after, 0, continuesName)])
	switch {
	case len(after) > 0 && strings.ContainsRune("*/^", after[0]):
		return fmt.Sprintf("every operator acts point by point; for .%[1]c write %[1]c", after[0])
	case i > 0 && continuesName(src[i-1]) && (IsFunction(word) || Reserved(word)):
		return "a name has no module before it; write " + word + " alone"
	}
	return "a point only stands in a number, as in 0.5; " + wantsProduct
}

// missingOperator explains the next token, which follows a complete operand. That
// is a product without its sign, unless it reads as a call.
func (p *parser) missingOperator() string {
	t, before := p.next(), p.tokens[p.at-1]
	raised, power := p.raisedName()
	switch {
	case before.kind == tokenName && t.text == "[":
		return p.squareCall(before.text)
	case before.kind == tokenName && IsFunction(before.text):
		return fmt.Sprintf("%[1]s needs brackets around its argument; write %[1]s(...)", before.text)
	case IsFunction(raised) && strings.Trim(power, "()") == "-1":
		return fmt.Sprintf("a power follows the argument; write 1/%s(%s), or atan(...) for the inverse of tan", raised, p.enclosed().text)
	case IsFunction(raised), raised != "" && p.enclosed().time:
		return fmt.Sprintf("a power follows the argument; write %s(%s)^%s", raised, p.enclosed().text, power)
	case before.text == "Delta" && t.kind == tokenName:
		return fmt.Sprintf("an operator is missing before %[1]q; %[2]s, and for a product Delta*%[1]s", t.text, wantsLaplacian)
	}
	return fmt.Sprintf("an operator is missing before %q; for a product write %s*%s", t.text, before.text, t.text)
}

// squareCall explains a name that is followed by a square bracket.
func (p *parser) squareCall(name string) string {
	const cause = "square brackets only group; "
	inside, lower := p.enclosed(), strings.ToLower(name)
	switch {
	case IsFunction(lower), lower == "mean":
		return fmt.Sprintf("%swrite %s(%s)", cause, lower, inside.text)
	case name == "D" && inside.list:
		return cause + wantsGradient
	case otherFunctions[lower] != "":
		return cause + otherFunctions[lower]
	case strings.Trim(inside.text, "0123456789") == "":
		return fmt.Sprintf("%sa name has no index, so write %s%s", cause, name, inside.text)
	case inside.sum && !inside.time && !inside.list:
		return fmt.Sprintf("%[1]sfor a product write %[2]s*[%[3]s], and for a function %[2]s(%[3]s)", cause, name, inside.text)
	}
	return fmt.Sprintf("%swrite %s(%s)", cause, name, inside.text)
}

// raisedName returns the name and the exponent of a power such as sin^2 that has just been read.
func (p *parser) raisedName() (name, power string) {
	if p.lastPower.end != p.at {
		return "", ""
	}
	base, exponent := p.tokens[p.lastPower.base], p.tokens[p.lastPower.base+1]
	if exponent.kind == tokenSuperscript {
		return base.text, exponent.text
	}
	return base.text, strings.TrimSpace(string(p.src[p.tokens[p.lastPower.base+2].offset:p.next().offset]))
}

// checkPower refuses u^n(t-tau) and sin^n(x), which parse as a call of the parameter n.
func (scope Scope) checkPower(s *Syntax) error {
	base, exponent := s.Args[0], s.Args[1]
	_, isInput := scope.Inputs[exponent.Text]
	if s.Text != "^" || base.Form != Name || exponent.Form != Call || !isInput {
		return nil
	}
	if scope.Special != nil {
		if term, err := scope.Special(exponent); err != nil || term >= 0 {
			return err // it is a species, as in u^v(t-tau)
		}
	}
	if !IsFunction(base.Text) && !exponent.Contains(func(s *Syntax) bool { return s.Is(Name, "t") }) {
		return nil
	}
	return &Error{base.Offset, fmt.Sprintf("a power follows the argument; write %s(...)^%s", base.Text, exponent.Text)}
}

// contents describes what a pair of brackets holds, outside any inner pair.
type contents struct {
	text            string // "..." if it is long, or has brackets that would need mending too
	time, list, sum bool
}

// enclosed looks into the bracket that the next token opens.
func (p *parser) enclosed() contents {
	const longest = 30
	c, depth := contents{text: "..."}, 0
	for _, t := range p.tokens[p.at:] {
		switch {
		case t.text == "(" || t.text == "[":
			depth++
		case depth == 0:
			return c
		case depth > 1 && (t.text == ")" || t.text == "]"):
			depth--
		case t.text == ")" || t.text == "]":
			if inside := p.src[p.next().offset+1 : t.offset]; len(inside) <= longest && !slices.Contains(inside, '[') {
				c.text = strings.Join(strings.Fields(string(inside)), " ")
			}
			return c
		case depth == 1:
			c.time, c.list, c.sum = c.time || t.text == "t", c.list || t.text == ",", c.sum || t.text == "+" || t.text == "-"
		}
	}
	return c
}
