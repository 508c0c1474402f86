package expr

// Derive returns the exact derivative of each root along a direction.
// direction gives the derivative of each input: One for a single input and
// Zero for the rest makes a partial derivative, and fresh inputs make a
// directional one. The result is at most a few times the size of the roots.
func (g *Graph) Derive(roots []Node, direction func(input int) Node) []Node {
	done := map[Node]Node{}
	var derive func(Node) Node
	derive = func(id Node) Node {
		d, ok := done[id]
		if ok {
			return d
		}
		n := g.nodes[id]
		switch n.op {
		case opConstant:
		case opInput:
			d = direction(n.input)
		default:
			da, db := derive(n.a), derive(n.b)
			if da != Zero || db != Zero {
				d = g.chainRule(id, da, db)
			}
		}
		done[id] = d
		return d
	}
	out := make([]Node, len(roots))
	for i, root := range roots {
		out[i] = derive(root)
	}
	return out
}

func (g *Graph) chainRule(f, da, db Node) Node {
	n := g.nodes[f]
	a, b, half := n.a, n.b, g.Constant(0.5)
	switch n.op {
	case opAdd:
		return g.add(da, db)
	case opSub:
		return g.sub(da, db)
	case opMul:
		return g.add(g.mul(da, b), g.mul(a, db))
	case opDiv:
		return g.div(g.sub(da, g.mul(f, db)), b)
	case opPow:
		byBase := g.mul(g.mul(b, g.binary(opPow, a, g.sub(b, One))), da)
		return g.add(byBase, g.mul(g.mul(f, g.unary(opLog, a)), db))
	case opMin, opMax:
		// max and min are (a + b ± |a - b|)/2.
		kink := g.mul(g.unary(opSign, g.sub(a, b)), g.sub(da, db))
		if n.op == opMin {
			kink = g.unary(opNeg, kink)
		}
		return g.mul(half, g.add(g.add(da, db), kink))
	case opNeg:
		return g.unary(opNeg, da)
	case opExp:
		return g.mul(f, da)
	case opLog:
		return g.div(da, a)
	case opExpm1:
		return g.mul(g.unary(opExp, a), da)
	case opLog1p:
		return g.div(da, g.add(One, a))
	case opSqrt:
		return g.div(g.mul(half, da), f)
	case opSin:
		return g.mul(g.unary(opCos, a), da)
	case opCos:
		return g.unary(opNeg, g.mul(g.unary(opSin, a), da))
	case opTan:
		return g.mul(g.add(One, g.mul(f, f)), da)
	case opTanh:
		return g.mul(g.sub(One, g.mul(f, f)), da)
	case opSinh:
		return g.mul(g.unary(opCosh, a), da)
	case opCosh:
		return g.mul(g.unary(opSinh, a), da)
	case opAtan:
		return g.div(da, g.add(One, g.mul(a, a)))
	case opAbs:
		return g.mul(g.unary(opSign, a), da)
	}
	return Zero
}
