package past_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"taustar/dynamics/internal/past"
	"taustar/internal/cosine"
	"taustar/internal/wide"
)

// The second of two species is 2 + cos(x)·sin(t). Only it is stored.
func exact(t, x float64) float64 { return 2 + math.Cos(x)*math.Sin(t) }

func pushSeries(p *past.Past, from, t float64, joined int) {
	p.Push(&past.Node{From: from, Time: t, Joined: joined, Points: 2, Data: []float64{9, 9, 2, math.Sin(t), 9, 9, 0, math.Cos(t)}})
}

func pushCells(p *past.Past, from, t float64, joined int) {
	const cells = 48
	data := make([]float64, 2*cells)
	for j := range cells {
		data[cells+j] = exact(t, cosine.Point(j, cells))
	}
	p.Push(&past.Node{From: from, Time: t, Joined: min(joined, past.Degree), Points: cells, OnCells: true, Data: data})
}

// fill stores series until t = 5, and then cells until t = 10, in steps of 0.01.
func fill(limit int) (p *past.Past, thinned bool) {
	p = past.New([]int{1}, func(_ int, t, fraction float64) float64 { return exact(t, math.Pi*fraction) })
	for half, push := range []func(*past.Past, float64, float64, int){pushSeries, pushCells} {
		for k := range 501 {
			start := 5 * float64(half)
			push(p, start+float64(max(k-1, 0))/100, start+float64(k)/100, min(k, 1+half*past.Degree))
			thinned = p.Fit(limit) || thinned
		}
	}
	return p, thinned
}

func worstError(p *past.Past) (err float64) {
	series, values := make([]float64, 8), make([]wide.Float, 16)
	for t := -1.0; t < 10; t += 0.0371 {
		p.Coefficients(series, 1, t)
		p.Values(values, 1, t)
		for j, value := range values {
			x := cosine.Point(j, len(values))
			err = max(err, math.Abs(value.Float64()-exact(t, x)), math.Abs(cosine.Sum(series, x)-exact(t, x)))
		}
	}
	return err
}

func TestEitherMethodReadsWhatEitherWrote(t *testing.T) {
	if p, thinned := fill(1 << 20); thinned || worstError(p) > 1e-5 {
		t.Errorf("the error is %g; thinned: %t", worstError(p), thinned)
	}
}

func TestAThinnedPastFitsAndIsStillClose(t *testing.T) {
	const limit = 40_000 // an eighth of what it would take
	if p, thinned := fill(limit); !thinned || p.Bytes() > limit || worstError(p) > 5e-3 {
		t.Errorf("it takes %d bytes, with an error of %g; thinned: %t", p.Bytes(), worstError(p), thinned)
	}
}

// The window of nodes goes round its ring, swells and shrinks, and changes its grid.
// Node k is at t = k, and all its coefficients are t.
func TestAMovingWindowKeepsEveryNode(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	p, end := past.New([]int{0}, nil), 0.0
	push := func(points, joined int, value float64) {
		data := slices.Concat(slices.Repeat([]float64{value}, points), slices.Repeat([]float64{1}, points))
		p.Push(&past.Node{From: end - float64(min(joined, 1)), Time: end, Joined: min(joined, past.LongCurve-1), Points: points, Data: data})
	}
	for _, stretch := range []struct{ points, kept int }{{2, 10}, {2, 600}, {3, 5}, {200, 20}, {200, 100}, {2, 12}} {
		start := end
		push(stretch.points, 0, end)
		for joined := 1; joined < 700; joined++ {
			end++
			if random.IntN(4) == 0 {
				push(stretch.points, joined, math.NaN())
				p.Pop()
			}
			push(stretch.points, joined, end)
			from := max(end-float64(stretch.kept), start)
			p.ForgetBefore(from)

			got, at := make([]float64, stretch.points), from+random.Float64()*(end-from)
			p.AllCoefficients(got, stretch.points, at)
			if !floats.EqualApprox(got, slices.Repeat([]float64{at}, stretch.points), 1e-12) {
				t.Fatalf("at %g of %g it has %v", at, end, got)
			}
			const nodes = 3
			want := math.Floor(at) + nodes
			if want >= end {
				want = math.Inf(1)
			}
			if ahead := p.Ahead(at, nodes); ahead != want {
				t.Fatalf("ahead of %g, with nodes up to %g, is %g", at, end, ahead)
			}
		}
		if perNode := p.BytesPerStep(); p.Bytes() > (stretch.kept+2*past.Degree)*perNode {
			t.Errorf("%d nodes of %d bytes take %d", stretch.kept, perNode, p.Bytes())
		}
	}
}

func TestTheSepticIsExactForDegreeSeven(t *testing.T) {
	times := []float64{-1, -0.3, 0.9, 1.4}
	var septic past.Septic
	check := func(now float64) {
		var known []float64
		for _, time := range times {
			known = append(known, math.Pow(time+2, 7), 7*math.Pow(time+2, 6))
		}
		got := floats.Dot(septic.Weights(now-times[0], now-times[1], now-times[2], now-times[3]), known)
		if want := math.Pow(now+2, 7); math.Abs(got-want) > 1e-10 {
			t.Errorf("at %g, through %v, it is %.14g, want %.14g", now, times, got, want)
		}
	}
	for now := -1.0; now < 1.5; now += 0.1 {
		check(now)
	}
	// The kept weights must not outlive a change to any one time.
	for k := range times {
		check(0.5)
		times[k] += 0.1
		check(0.5)
	}
}
