package expr

import "math"

// Node is an expression in a Graph. Equal expressions are the same Node.
type Node int32

// Zero and One are the same nodes in every Graph.
const (
	Zero Node = iota
	One
)

// node is an operation on earlier nodes. One that takes a single argument has
// it in both a and b.
type node struct {
	op    op
	a, b  Node
	input int
	value float64
}

// Graph holds expressions, with constants folded and repeats shared.
type Graph struct {
	nodes []node
	index map[node]Node
}

// NewGraph returns a graph that holds Zero and One.
func NewGraph() *Graph {
	const usualNodes = 16
	g := &Graph{nodes: make([]node, 0, usualNodes), index: make(map[node]Node, usualNodes)}
	g.Constant(0)
	g.Constant(1)
	return g
}

func (g *Graph) intern(n node) Node {
	id, ok := g.index[n]
	if !ok {
		id = Node(len(g.nodes))
		g.nodes = append(g.nodes, n)
		g.index[n] = id
	}
	return id
}

// Constant returns the node of a number.
func (g *Graph) Constant(value float64) Node { return g.intern(node{op: opConstant, value: value}) }

// Input returns the node of a program's i-th input.
func (g *Graph) Input(i int) Node { return g.intern(node{op: opInput, input: i}) }

func (g *Graph) unary(o op, a Node) Node { return g.binary(o, a, a) }

func (g *Graph) add(a, b Node) Node { return g.binary(opAdd, a, b) }
func (g *Graph) sub(a, b Node) Node { return g.binary(opSub, a, b) }
func (g *Graph) mul(a, b Node) Node { return g.binary(opMul, a, b) }
func (g *Graph) div(a, b Node) Node { return g.binary(opDiv, a, b) }

func (g *Graph) binary(o op, a, b Node) Node {
	if (o == opAdd || o == opMul) && a > b {
		a, b = b, a // one order, so that u*v and v*u are shared
	}
	x, y := g.nodes[a], g.nodes[b]
	switch {
	case x.op == opConstant && y.op == opConstant:
		return g.Constant(apply(o, x.value, y.value))
	case o == opAdd && a == Zero, o == opMul && a == One:
		return b
	case o == opSub && b == Zero, o == opDiv && b == One:
		return a
	case o == opSub && a == Zero:
		return g.unary(opNeg, b)
	case (o == opMul || o == opDiv) && a == Zero:
		return Zero
	// These three would round to 0 for a small argument, as in Ivlev's 1 - exp(-u).
	case o == opSub && x.op == opExp && b == One:
		return g.unary(opExpm1, x.a)
	case o == opSub && a == One && y.op == opExp:
		return g.unary(opNeg, g.unary(opExpm1, y.a))
	case o == opLog && x.op == opAdd && x.a == One:
		return g.unary(opLog1p, x.b)
	case o == opPow && y.op == opConstant && y.value == 0.5:
		return g.unary(opSqrt, a)
	case o == opPow && y.op == opConstant && y.value == math.Trunc(y.value) && math.Abs(y.value) <= highestIntegerPower:
		return g.integerPower(a, int(y.value))
	}
	return g.intern(node{op: o, a: a, b: b})
}

// highestIntegerPower keeps a power within a dozen products.
const highestIntegerPower = 64

// integerPower multiplies by squaring, which is many times faster than math.Pow.
func (g *Graph) integerPower(a Node, n int) Node {
	switch {
	case n < 0:
		return g.div(One, g.integerPower(a, -n))
	case n == 0:
		return One
	case n%2 == 1:
		return g.mul(a, g.integerPower(a, n-1))
	}
	half := g.integerPower(a, n/2)
	return g.mul(half, half)
}
