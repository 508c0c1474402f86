package report

import (
	"errors"
	"image/color"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"taustar/bifurcation/orbit"
	"taustar/dynamics"
	"taustar/presets"
	"taustar/tui/internal/canvas"
	chart "taustar/tui/internal/plot"
	"taustar/tui/internal/words"
)

// reach returns the largest delay that the branches have been traced to.
func reach(branches []orbit.Branch, τ float64) float64 {
	for _, b := range branches {
		for _, o := range b.Orbits {
			τ = max(τ, o.Tau)
		}
	}
	return τ
}

// Orbits writes the orbits at a study's delay, and the branches that they lie on.
func (t Terminal) Orbits(study presets.Study, orbits []*orbit.Orbit, branches []orbit.Branch) string {
	s, model := t.sheet(), study.Preset.Model.Model
	s.heading(study.Preset)
	if len(orbits) == 0 {
		s.paragraph(words.NoOrbit(branches), s.Strong)
	}
	for _, o := range orbits {
		s.paragraph(words.Orbit(o, model, 6), s.Strong)
		s.entry("", 2, words.Multipliers(o, 5, 4), s.Plain)
	}
	if len(branches) == 0 {
		return s.String()
	}
	s.gap()
	s.paragraph("Amplitude against τ", s.Strong)
	s.chart(18, func(c canvas.Canvas) {
		chart.Branches(c, study.Analysis, branches, reach(branches, study.Preset.System.Tau()), false, nil)
	})
	s.gap()
	for _, b := range branches {
		s.paragraph(words.Branch(b, model), s.Plain)
	}
	return s.String()
}

// OrbitFigure draws the branches' amplitude and period against τ.
func OrbitFigure(preset presets.Preset, branches []orbit.Branch) *Figure {
	f := newFigure(preset, dynamics.Delay)
	if len(branches) == 0 {
		f.check(errors.New("there is no Hopf point at these values, and so no branch"))
		return f
	}
	for _, periods := range []bool{false, true} {
		p, key := newPlot("", "delay τ", map[bool]string{false: "amplitude", true: "period"}[periods]), newKey()
		across, up := chart.BranchWindow(branches, branches[0].Orbits[0].Tau, reach(branches, 0), periods)
		point := func(o *orbit.Orbit) plotter.XY { return plotter.XY{X: o.Tau, Y: chart.Height(o, periods)} }
		named := map[string]bool{}
		name := func(text string, l *plotter.Line) {
			if !named[text] {
				named[text] = true
				key.Add(text, l)
			}
		}
		for _, b := range branches {
			var predicted plotter.XYs
			chart.NormalFormCurve(b, periods, func(τ, height float64) { predicted = append(predicted, plotter.XY{X: τ, Y: height}) })
			if len(predicted) > 0 {
				l := f.line(p, predicted, color.Gray{Y: 170}, nil)
				l.Width = 0.8
				name("normal form", l)
			}
		}
		name("unstable", &plotter.Line{LineStyle: draw.LineStyle{Color: color.Black, Width: 1.3, Dashes: dashed}})
		for _, b := range branches {
			colour := hue(chart.BranchHue(b.Mode, b.Side))
			name(words.BranchName(b.Mode, b.Side, preset.Model.Model), &plotter.Line{LineStyle: draw.LineStyle{Color: colour, Width: 1.3}})
			for start, end := 0, 1; end < len(b.Orbits); start = end - 1 {
				stable, points := b.StableBefore(end), plotter.XYs{point(b.Orbits[start])}
				for ; end < len(b.Orbits) && b.StableBefore(end) == stable; end++ {
					points = append(points, point(b.Orbits[end]))
				}
				f.line(p, points, colour, map[bool][]vg.Length{false: dashed}[stable])
			}
		}
		shapeOf := map[orbit.Kind]draw.GlyphDrawer{orbit.Fold: shapes[0], orbit.SymmetryBreaking: shapes[4], orbit.PeriodDoubling: shapes[5], orbit.Torus: shapes[3]}
		for _, b := range branches {
			for _, c := range b.Changes {
				if s := marks(p, plotter.XYs{point(c.Orbit)}, color.Black, shapeOf[c.Kind]); !named[string(c.Kind)] {
					named[string(c.Kind)] = true
					key.Add(string(c.Kind), s)
				}
			}
		}
		if frame(p, across, up); periods {
			key = nil
		}
		f.panels = append(f.panels, panel{Plot: p, height: 2.8 * vg.Inch, key: key})
	}
	return f
}
