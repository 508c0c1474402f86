package explorer

import (
	"context"
	"fmt"
	"slices"

	"taustar/bifurcation"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/words"
)

const trailLength = 16

type rootsResult struct {
	job
	of     *bifurcation.Analysis
	list   []bifurcation.Root
	trails [][]bifurcation.Root
	run    scene.Serial // a new run wipes the trails
}

func (m *Model) syncRoots() {
	r, a, run, key := &m.roots, m.analysis(), m.scene.Run, ""
	if a != nil && (m.view() == rootsView || m.view() == modesView) {
		key = fmt.Sprintf("%p", a)
	}
	m.want(&r.job, key, func(ctx context.Context) (func(), stage) {
		list, err := a.Roots(ctx)
		return func() {
			if r.trails = append(r.trails[max(0, len(r.trails)-trailLength):], r.list); r.run != run {
				r.trails = nil
			}
			r.of, r.list, r.err, r.run = a, list, err, run
		}, nil
	})
}

func (m *Model) drawRoots(c canvas.Canvas) {
	if m.withoutAnalysis(c, "Roots") {
		return
	}
	r := &m.roots
	chart, side := c.Left(c.W - min(max(c.W*2/5, 22), 40))
	title := "Roots λ"
	if m.model().HasSpace() {
		title += ", by mode"
	}
	switch inside := chart.Box(title, r.status("")); {
	case r.err != nil:
		inside.Centred(sentence(r.err), c.Caution)
	case len(r.list) > 0 && r.of.System.Model() == m.model():
		plot.Roots(inside.Sub(0, 0, inside.W-1, inside.H), r.of, r.list, r.trails)
	}
	scrolled(side, side.Box("Normal form", "").Inset(), &m.scroll, m.paintNormalForm)
}

// nearestCrossing is the one whose normal form says most about the present τ.
func (m *Model) nearestCrossing() (bifurcation.Crossing, bool) {
	a := m.analysis()
	τ := a.System.Tau()
	before, hasBefore := a.CrossingBefore(τ)
	after, hasAfter := a.CrossingAfter(τ * (1 - 1e-12))
	if hasBefore && (!hasAfter || τ-before.Tau < after.Tau-τ) {
		return before, true
	}
	return after, hasAfter
}

func (m *Model) paintNormalForm(c canvas.Canvas) (y int) {
	a := m.analysis()
	pairs := func(rows ...[2]string) {
		for _, row := range rows {
			c.Text(0, y, row[0], c.Dim)
			y = c.Sub(max(c.Width("β2")+1, 4), 0, c.W, c.H).Paragraph(y, row[1], c.Plain)
		}
	}
	crossing, ok := m.nearestCrossing()
	if f, err := a.Hopf(crossing); !ok || err != nil {
		y = c.Paragraph(y, "No pair of roots crosses the axis as τ changes, so there is no Hopf point.", c.Plain)
	} else {
		y = c.Paragraph(y, fmt.Sprintf("Nearest crossing: %s", words.Tied(fmt.Sprintf("mode %d", crossing.Mode))), c.Hue(crossing.Mode).Strengthened())
		y = c.Paragraph(y, words.NormalForm(f), c.Plain) + 1
		if c.W >= 28 {
			y = c.Paragraph(y, "z' = λz + c1 z|z|²", c.Dim)
			pairs([2]string{"c1", words.Complex(f.C1, 4, false)}, [2]string{"λ'", words.Complex(f.DLambda, 4, false)})
		}
		pairs([2]string{"μ2", words.Number(f.Mu2, 5)}, [2]string{"β2", words.Number(f.Beta2, 5)}, [2]string{"T2", words.Number(f.T2, 5)})
		if amplitude, period, ok := f.Orbit(a.System.Tau()); ok && f.Undecided == "" && a.System.Tau() < 1.5*crossing.Tau && period > 0 {
			y = c.Paragraph(y+1, fmt.Sprintf("At this τ it predicts amplitude %s and period %s.", words.Number(amplitude, 3), words.Number(period, 3)), c.Plain)
		}
	}
	if m.roots.of != a || c.W < 28 {
		return y
	}
	y = c.Paragraph(y+1, "Rightmost roots", c.Strong)
	upper := slices.DeleteFunc(slices.Clone(m.roots.list), func(r bifurcation.Root) bool { return imag(r.Lambda) < 0 })
	for _, r := range upper[:min(len(upper), 6)] {
		c.Text(c.Text(0, y, fmt.Sprintf("n=%-2d", r.Mode), c.Hue(r.Mode)), y, words.Complex(r.Lambda, 4, true), c.Plain)
		y++
	}
	return y
}
