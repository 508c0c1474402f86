package expr

import (
	"fmt"
	"slices"
)

// MaxLength is the most characters that a formula may have.
const MaxLength = 10_000

// maxDepth bounds the parser's recursion.
const maxDepth = 200

// Parse reads a formula. Its errors are of type *Error.
func Parse(formula string) (*Syntax, error) {
	src := []rune(formula)
	if len(src) > MaxLength {
		return nil, &Error{0, "the formula is over the limit of 10,000 characters; shorten it"}
	}
	tokens, err := lex(src)
	if err != nil {
		return nil, err
	}
	p := parser{src: src, tokens: tokens}
	tree := p.sum()
	if p.next().kind != tokenEnd {
		p.unexpected("")
	}
	if p.err != nil {
		return nil, p.err
	}
	return tree, nil
}

// parser descends recursively. After an error it sees only the end of input,
// so that every rule unwinds without checking.
type parser struct {
	src    []rune
	tokens []token
	at     int
	depth  int
	err    *Error
	// lastPower has the places among the tokens of the last name that was raised, and of what follows its exponent.
	lastPower struct{ base, end int }
}

func (p *parser) next() token { return p.tokens[p.at] }

func (p *parser) fail(offset int, message string) {
	if p.err == nil {
		p.err = &Error{offset, message}
	}
	p.at = len(p.tokens) - 1
}

func (p *parser) accept(signs ...string) (token, bool) {
	t := p.next()
	if t.kind != tokenSign || !slices.Contains(signs, t.text) {
		return t, false
	}
	p.at++
	return t, true
}

func operator(t token, args ...*Syntax) *Syntax {
	return &Syntax{Form: Operator, Text: t.text, Args: args, Offset: t.offset}
}

func (p *parser) chain(operand func() *Syntax, signs ...string) *Syntax {
	left := operand()
	for {
		t, ok := p.accept(signs...)
		if !ok {
			return left
		}
		left = operator(t, left, operand())
	}
}

func (p *parser) sum() *Syntax { return p.chain(p.product, "+", "-") }

func (p *parser) product() *Syntax { return p.chain(p.signed, "*", "/") }

func (p *parser) signed() *Syntax {
	if p.depth > maxDepth {
		p.fail(p.next().offset, fmt.Sprintf("the formula is over the limit of %d levels of nesting; flatten it", maxDepth))
		return &Syntax{}
	}
	p.depth++
	defer func() { p.depth-- }()
	t, ok := p.accept("+", "-", "√")
	switch {
	case !ok:
		return p.power()
	case t.text == "-":
		return operator(t, p.signed())
	case t.text == "√":
		return &Syntax{Form: Call, Text: "sqrt", Args: []*Syntax{p.signed()}, Offset: t.offset}
	}
	return p.signed()
}

func (p *parser) power() *Syntax {
	start := p.at
	atom := p.atom()
	base, raised := atom, p.next()
	if raised.kind == tokenSuperscript {
		p.at++
		base = operator(token{text: "^", offset: raised.offset}, base, number(raised))
	}
	if t, ok := p.accept("^"); ok {
		base = operator(t, base, p.signed())
	}
	if base != atom && atom.Form == Name && p.tokens[start].kind == tokenName {
		p.lastPower.base, p.lastPower.end = start, p.at
	}
	return base
}

func number(t token) *Syntax {
	return &Syntax{Form: Number, Text: t.text, Value: t.value, Offset: t.offset}
}

func (p *parser) atom() *Syntax {
	t := p.next()
	switch t.kind {
	case tokenNumber:
		p.at++
		return number(t)
	case tokenName:
		p.at++
		node := &Syntax{Form: Name, Text: t.text, Offset: t.offset}
		if open, ok := p.accept("("); ok {
			node.Form = Call
			for more := true; more; _, more = p.accept(",") {
				node.Args = append(node.Args, p.sum())
			}
			p.close(open)
		}
		return node
	case tokenEnd:
		p.fail(t.offset, "the formula ends where a number or a name should follow")
		return &Syntax{}
	}
	open, ok := p.accept("(", "[")
	if !ok {
		p.fail(t.offset, fmt.Sprintf("a number or a name should stand before %q", t.text))
		return &Syntax{}
	}
	inner := p.sum()
	p.close(open)
	return inner
}

func (p *parser) close(open token) {
	closing := ")"
	if open.text == "[" {
		closing = "]"
	}
	if _, ok := p.accept(closing); ok {
		return
	}
	if p.next().kind == tokenEnd {
		p.fail(open.offset, fmt.Sprintf("this %q is never closed; add %q", open.text, closing))
	}
	p.unexpected(closing)
}

// unexpected explains a token that follows a complete operand.
func (p *parser) unexpected(closing string) {
	if p.err != nil {
		return
	}
	t := p.next()
	switch {
	case t.text == ",":
		p.fail(t.offset, "a comma only separates a function's arguments; write decimals with a point, as in 0.5")
	case (t.text == ")" || t.text == "]") && closing != "":
		p.fail(t.offset, fmt.Sprintf("%q does not match its opening bracket; write %q", t.text, closing))
	case t.text == ")" || t.text == "]":
		p.fail(t.offset, fmt.Sprintf("this %q closes nothing; remove it, or add its opening bracket", t.text))
	default:
		p.fail(t.offset, p.missingOperator())
	}
}
