package report

import (
	"fmt"
	"strconv"
	"strings"

	"taustar/bifurcation"
	"taustar/internal/names"
	"taustar/presets"
	"taustar/tui/internal/canvas"
	"taustar/tui/internal/chart/terminal"
	"taustar/tui/internal/plot"
	"taustar/tui/internal/widget"
	"taustar/tui/internal/words"
)

// Verdict returns a study's verdict as a word, and as a sentence.
func Verdict(study presets.Study) (word, sentence string) {
	v := words.Judge(study, nil)
	return v.Word, words.Untied(v.Reason)
}

// Analysis writes a study and its roots. rootsErr says why those are not known.
func (t Terminal) Analysis(study presets.Study, roots []bifurcation.Root, rootsErr error) string {
	return t.AnalysisWith(study, nil, roots, rootsErr)
}

// verdict writes the heading, the verdict and all the equilibria.
func (s *sheet) verdict(study presets.Study) {
	s.heading(study.Preset)
	v := words.Judge(study, nil)
	word, sentence := v.Word, v.Wordings[0]
	if study.Equilibrium() == nil {
		sentence = v.Reason // it says what happens instead, and why
	}
	column := max(factColumn, len(word)+indent)
	s.draw(len(s.Wrap(sentence, s.width-column)), func(c canvas.Canvas) {
		c.Text(0, 0, word, widget.VerdictStyle(c.Theme, word).Strengthened())
		c.Sub(column, 0, c.W, c.H).Paragraph(0, sentence, c.Strong)
	})
	if !strings.Contains(strings.ToLower(sentence), strings.ToLower(v.Reason)) {
		s.draw(len(s.Wrap(v.Reason, s.width-column)), func(c canvas.Canvas) { c.Sub(column, 0, c.W, c.H).Paragraph(0, v.Reason, c.Plain) })
	}
	if len(study.Equilibria)+len(study.Boundary) > 0 {
		s.gap()
	}
	for i, u := range study.Equilibria {
		text := words.State(u, 6)
		if i == study.Chosen && len(study.Equilibria) > 1 {
			text += ", analysed here"
		}
		s.fact("equilibrium "+strconv.Itoa(i+1), text)
	}
	if len(study.Equilibria) > 0 && len(study.Outside) > 0 {
		s.fact("below 0", words.Outside(study))
	}
	name := "boundary"
	for _, e := range study.Boundary[:min(len(study.Boundary), listed)] {
		s.fact(name, words.Boundary(e, 6))
		name = ""
	}
	s.more(listed, len(study.Boundary))
	if len(study.Totals) > 0 {
		s.fact("conserved", words.Conserved(study.Preset.Model.Model, study.Totals))
	}
}

// AnalysisWith is [Terminal.Analysis] with the nearest threshold of each
// parameter, which takes the place of τ* in a model without a delay.
func (t Terminal) AnalysisWith(study presets.Study, thresholds []bifurcation.Event, roots []bifurcation.Root, rootsErr error) string {
	s, a := t.sheet(), study.Analysis
	s.verdict(study)
	if a == nil {
		return s.String()
	}
	τ := words.DelaySymbol(a.System)
	for _, e := range thresholds {
		s.fact(names.Symbol(e.Parameter)+"*", words.Threshold(e))
	}
	if study.Preset.Model.HasDelay() {
		s.fact("without delay", words.H1(a))
		s.fact(τ+"*", words.CriticalDelay(a))
		s.fact(words.SetName(a.System, 1), words.Set(a, 1))
		s.fact(words.SetName(a.System, 2), words.Set(a, 2))
		if len(a.Set(3)) > 0 {
			s.fact("3 or more ω", words.Set(a, 3))
		}
		s.fact("stable for", words.Intervals(a, listed))
	}
	s.fact("unstable", words.UnstableRoots(a))
	s.crossings(τ, a.Crossings)
	if study.Hopf != nil {
		f := study.Hopf
		s.gap()
		s.fact("Hopf at "+τ+"*", words.NormalForm(*f))
		s.fact("", words.Tied("c1 = "+words.Complex(f.C1, 6, false))+", "+words.Tied("λ' = "+words.Complex(f.DLambda, 6, false)))
		s.fact("", fmt.Sprintf("μ2 = %s, β2 = %s, T2 = %s", words.Number(f.Mu2, 6), words.Number(f.Beta2, 6), words.Number(f.T2, 6)))
	}
	s.gap()
	s.roots(a, roots, rootsErr)
	s.caveat(study.Preset)
	return s.String()
}

func (s *sheet) caveat(p presets.Preset) {
	if p.Caveat != "" {
		s.gap()
		s.paragraph(p.Caveat, s.Dim)
	}
}

// listed is the most entries of one kind that text has. JSON has them all.
const listed = 12

func (s *sheet) more(shown, all int) {
	if all > shown {
		s.paragraph(fmt.Sprintf("and %d more; --json has them all", all-shown), s.Dim)
	}
}

func (s *sheet) crossings(τ string, list []bifurcation.Crossing) {
	if len(list) == 0 {
		return
	}
	rows := [][]string{{"mode", "crosses at " + τ, "ω", "direction", "repeats every"}}
	for _, c := range list[:min(len(list), listed)] {
		repeat := strings.Replace(words.Number(c.Repeat, 6), "∞", "never", 1)
		rows = append(rows, []string{strconv.Itoa(c.Mode), words.Number(c.Tau, 7), words.Number(c.Omega, 7), way(c.Direction), repeat})
	}
	s.gap()
	s.table(rows)
	s.more(listed, len(list))
}

func way(direction int) string {
	switch direction {
	case 1:
		return "to the right"
	case -1:
		return "back"
	}
	return ""
}

func (s *sheet) roots(a *bifurcation.Analysis, roots []bifurcation.Root, err error) {
	if len(roots) == 0 {
		s.fact("roots", fmt.Sprint("not known: ", err))
		return
	}
	rows := [][]string{{"mode", "rightmost roots"}}
	for _, r := range roots {
		if imag(r.Lambda) >= 0 && len(rows) <= listed/2 {
			rows = append(rows, []string{strconv.Itoa(r.Mode), words.Complex(r.Lambda, 7, true)})
		}
	}
	s.table(rows)
	s.gap()
	s.chart(plot.Roots(a, roots, nil), rootRows, terminal.Layout{AxisRows: 2})
}
