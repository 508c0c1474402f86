package report

import (
	"slices"

	"taustar/bifurcation"
	"taustar/bifurcation/orbit"
	"taustar/internal/names"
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

// OrbitSearch is where orbits were looked for, and what was found.
type OrbitSearch struct {
	// Span has no ends if every delay was searched for Hopf points, and no
	// Parameter if no parameter's range has one.
	Span bifurcation.Span
	// Picked says that the user named no parameter, and the model has no delay.
	Picked   bool
	Branches []orbit.Branch
	// Orbits are those at the present Value of the parameter.
	Value  float64
	Orbits []*orbit.Orbit
	// Leads are Hopf points along other parameters.
	Leads []bifurcation.Event
}

// Orbits writes the orbits at a study's delay, and the branches that they lie on.
func (t Terminal) Orbits(study presets.Study, orbits []*orbit.Orbit, branches []orbit.Branch) string {
	return t.OrbitsAlong(study, OrbitSearch{Span: bifurcation.Span{Parameter: study.Preset.Model.DelayName()}, Branches: branches, Value: study.Preset.System.Tau(), Orbits: orbits})
}

// OrbitsAlong writes the orbits at a study's values, and the branches that they lie on.
func (t Terminal) OrbitsAlong(study presets.Study, found OrbitSearch) string {
	s, system := t.sheet(), study.Preset.System
	s.heading(study.Preset)
	if len(found.Orbits) == 0 {
		s.paragraph(found.whyNone(study), s.Strong)
	}
	if len(found.Leads) > 0 {
		s.paragraph(words.Leads(found.Leads)+" Try "+words.Tied("--along "+found.Leads[0].Parameter)+".", s.Plain)
	}
	for _, o := range found.Orbits {
		s.paragraph(words.Orbit(o, system.Model(), 6), s.Strong)
		s.entry("", indent, words.Multipliers(o, 5, 4), s.Plain)
	}
	if len(found.Branches) == 0 {
		return s.String()
	}
	s.gap()
	s.chart(plot.Branches(system, found.Branches, reach(found.Branches, system.Tau()), plot.Amplitude), branchRows, withLegend)
	s.gap()
	for _, b := range found.Branches {
		s.paragraph(words.Branch(b, system.Model()), s.Plain)
	}
	if found.Picked {
		s.paragraph("No parameter is a delay, so this follows "+names.Symbol(found.Span.Parameter)+". --along chooses another parameter.", s.Dim)
	}
	if slices.ContainsFunc(found.Branches, func(b orbit.Branch) bool { return b.Ending == orbit.TooMuchWork }) {
		s.paragraph(words.Tied("--effort 4")+" allows four times the usual work, and "+words.Tied("--mode N")+" spends it all on one mode.", s.Dim)
	}
	return s.String()
}

func (found OrbitSearch) whyNone(study presets.Study) string {
	switch {
	case len(found.Branches) > 0:
		return words.NoOrbit(found.Branches, found.Value)
	case found.Span.Parameter == "":
		return "No Hopf point was found within any one parameter's range, so no branch starts. " + words.Tied("--along NAME=FROM:TO") + " looks further."
	}
	return words.NoBranch(study.Analysis, found.Span)
}
