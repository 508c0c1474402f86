package expr

// parity is how a value changes when some inputs change sign.
type parity int

const (
	even parity = iota
	odd
	mixed
)

// ofOdd has the parity of each function of an odd argument. Any other is mixed.
var ofOdd = map[op]parity{
	opNeg: odd, opSin: odd, opTan: odd, opTanh: odd, opSign: odd, opSinh: odd, opAtan: odd,
	opCos: even, opAbs: even, opCosh: even,
}

// IsEven reports whether an expression's form shows that it stays the same when
// the inputs that flip all change sign.
func (g *Graph) IsEven(root Node, flips func(input int) bool) bool {
	parities := make([]parity, root+1) // a node's arguments come before it
	for id, n := range g.nodes[:root+1] {
		switch {
		case n.op == opInput && flips(n.input):
			parities[id] = odd
		case n.op != opInput && n.op != opConstant:
			parities[id] = parityOf(n.op, parities[n.a], parities[n.b])
		}
	}
	return parities[root] == even
}

func parityOf(o op, a, b parity) parity {
	result, known := ofOdd[o]
	switch {
	case a == mixed || b == mixed:
		return mixed
	case a == even && b == even:
		return even
	case o == opMul || o == opDiv:
		return a ^ b // odd if just one is
	case (o == opAdd || o == opSub) && a == b:
		return odd
	case known:
		return result
	}
	return mixed
}
