package report

import (
	"taustar/bifurcation/orbit"
	"taustar/presets"
	"taustar/tui/internal/plot"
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
	system := study.Preset.System
	s.chart(plot.Branches(system, branches, reach(branches, system.Tau()), plot.Amplitude), 19, withLegend)
	s.gap()
	for _, b := range branches {
		s.paragraph(words.Branch(b, model), s.Plain)
	}
	return s.String()
}
