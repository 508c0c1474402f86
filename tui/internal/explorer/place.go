package explorer

import (
	"fmt"
	"strings"

	"taustar/tui/internal/canvas"
	"taustar/tui/internal/class"
	"taustar/tui/internal/scene"
	"taustar/tui/internal/words"
	"taustar/tui/internal/workspace"
)

// placeKeeper leaves a student's place and status with the room, and offers the
// place back on the next visit.
type placeKeeper struct {
	w     *workspace.Workspace
	class *classLink
	// offer is the place from the last visit, until the first key.
	offer *class.Place
	// own is the last scene that the student changed, which following does not replace.
	own *class.Place

	kept     placeKey
	reported class.Status
}

type placeKey struct {
	scene            scene.Key
	chosen, progress int
	following        bool
}

func (p *placeKeeper) key() placeKey {
	return placeKey{p.w.Scene.Key(), p.w.Chosen, p.w.Progress.Revision, p.class.state.Following}
}

// arrive keeps nothing, so that a visit without a key leaves the old place as it was.
func (p *placeKeeper) arrive() {
	if p.class.seat == nil {
		return
	}
	if place, ok := p.class.seat.Kept(); ok {
		p.offer, p.w.Notice.Text = &place, ""
	}
	if !p.class.state.Following {
		p.kept = p.key()
	}
}

func (p *placeKeeper) sync() {
	if p.class.seat == nil {
		return
	}
	status := p.status()
	if status != p.reported {
		p.reported = status
		p.class.seat.Report(status)
	}
	key := p.key()
	if key == p.kept || p.offer != nil {
		return
	}
	place := class.Place{Scene: p.w.Portable(), Chosen: p.w.Chosen, Progress: p.w.Progress, Following: key.following}
	switch {
	case !key.following && !place.Scene.AsOpened():
		p.own = &place
	case !key.following:
		p.own = nil
	case p.own != nil:
		place.Scene, place.Chosen = p.own.Scene, p.own.Chosen
	}
	place.Own = !key.following || p.own != nil
	p.class.seat.Keep(place)
	if !p.w.Findings.Stale { // until then, the equilibrium is not known
		p.kept = key
	}
}

func (p *placeKeeper) status() class.Status {
	const delayWidth = 6
	s, result := p.w.Scene, p.w.Progress.Of(p.w.Scene)
	status := class.Status{
		Step:  s.Step,
		Asked: s.Asking.Question != nil, Answered: result.Choice > 0,
		HasGoal: s.LessonStep().Goal.Set(), GoalMet: result.GoalMet,
	}
	if p.w.Model().HasDelay() {
		status.Delay = words.Fit(p.w.System().Tau(), delayWidth)
	}
	return status
}

// settle ends the offer, with the first key. A place that is declined is one undo away.
func (p *placeKeeper) settle(accepted bool) {
	w, place := p.w, *p.offer
	p.offer = nil
	if !accepted {
		w.Undo.Add(place.Scene)
		return
	}
	w.Progress = place.Progress
	if p.class.state.Following && place.Following {
		w.Undo.Add(place.Scene)
		if place.Own {
			p.own = &place
		}
		w.Say("You are following the teacher, as before. Your own work is one u away.")
		return
	}
	p.class.leave()
	w.Remember()
	place.Scene.Run, place.Scene.Paused = scene.NewSerial(), false
	w.Show(place.Scene)
	w.Chosen = place.Chosen
	w.Say("You are back at your place. The run starts again from its history.")
}

// drawOffer takes the place of a notice.
func (p *placeKeeper) drawOffer(body canvas.Canvas) {
	s := p.offer.Scene
	parts := []string{s.Origin.Name}
	switch {
	case s.HidesVerdict(): // a preset's name may tell it
		parts[0] = "the open question"
	case s.Step > 0:
		parts[0] = fmt.Sprint("step ", s.Step)
	}
	if s.Preset.Model.HasDelay() {
		parts = append(parts, words.Equation(words.DelaySymbol(s.Preset.System), s.Preset.System.Tau(), 6))
	}
	if s.Preset.Model.Edited() {
		parts = append(parts, "your equations")
	}
	text := fmt.Sprintf("Welcome back, %s. Enter returns to your place: %s. %s", p.class.seat.Name, strings.Join(parts, ", "), words.Tied("Esc starts afresh."))
	drawNotice(body, workspace.Notice{Text: text})
}
