package dynamics

import (
	"math"

	"taustar/dynamics/internal/stepping"
)

// observer keeps enough of a run to say what it is doing. It takes a sample when
// the motion has changed course, so that its record spans a few dozen cycles
// whether they last 1 or 10,000.
type observer struct {
	problem *stepping.Problem
	species []Species
	record  record
	lives   [MaxSpecies]life

	since, now      float64 // when the run began or was last changed, and the last step
	points          int     // of the grid at the last sample
	stride          float64 // the longest recent move between two samples
	sampledSpeed    float64 // at the last sample, relative to size
	skipped         int
	jitter, chatter float64
}

// life is what a species has done over the whole run, beyond the record's reach.
type life struct {
	lastPresent    float64
	longestAbsence float64 // of those that it came back from
	level          float64 // the logarithm of its mean, while it is absent

	scale        float64 // against which its motion calls for a sample
	topSpeed     float64
	lastBusy     float64
	longestPause float64 // of those that ended
}

const (
	// absentShare of its own peak is where a density counts as gone.
	absentShare = 1e-6
	// busyShare of its top speed is where a species counts as moving.
	busyShare = 0.1
)

func (o *observer) restart(t float64) {
	o.since, o.now, o.stride = t, t, 0
	o.record.clear()
	for i := range o.lives {
		l := &o.lives[i]
		l.lastPresent = min(l.lastPresent, t)
		l.topSpeed, l.lastBusy, l.longestPause = 0, t, 0
	}
}

// latestLook returns the time by which it must see the run again. A step in
// logarithms could otherwise be as long as the whole run so far.
func (o *observer) latestLook() float64 {
	return o.now + max(2*longestGapShare*(o.now-o.since), 1/o.problem.Rate, sameTime*o.now)
}

// observe takes the state after a step.
func (o *observer) observe(state *stepping.State) {
	for i := range o.species {
		o.follow(i, state)
	}
	o.now, o.jitter, o.chatter = state.Time, state.Jitter, state.Chatter
	if !o.sampleIsDue(state) {
		return
	}
	o.record.add(state, o.lives[:len(o.species)], (o.since+o.now)/2) // only the later half is ever judged
	speed := 0.0
	for i := range o.species {
		speed = max(speed, state.Speeds[i]/o.lives[i].scale)
	}
	o.sampledSpeed, o.points, o.skipped = speed, state.Points, 0
}

// follow brings a species' life from the last step up to the state.
func (o *observer) follow(species int, state *stepping.State) {
	p, l := o.problem, &o.lives[species]
	size, peak, speed := p.Size[species], p.Peak[species], state.Speeds[species]
	l.scale = stepping.Greater(size, peak)
	if p.Density[species] {
		l.scale = stepping.Greater(size, faintShare*peak)
	}
	if speed > busyShare*l.topSpeed {
		l.topSpeed = stepping.Greater(l.topSpeed, speed)
		l.longestPause = stepping.Greater(l.longestPause, o.now-l.lastBusy)
		l.lastBusy = state.Time
	}
	if size > absentShare*peak && peak > 0 {
		l.longestAbsence = stepping.Greater(l.longestAbsence, o.now-l.lastPresent)
		l.lastPresent = state.Time
	} else {
		l.level = state.Level(species)
	}
}

const (
	// A sample is taken at least this often, in steps and as a share of the run.
	mostSkipped, longestGapShare = 256, 1.0 / 64
	// mostWidening is that of the gaps between routine samples: a little under twice.
	mostWidening = 1.9
	// turnShare is the change in the slopes, relative to them, that calls for a sample.
	turnShare = 0.15
	// rippleShare of the recent stride passes over ripples on the plateau of a square wave.
	rippleShare = 0.02
	// strideMemory lets the stride shrink as an oscillation fades.
	strideMemory = 0.98
	// faintShare of its peak is where a density's motion stops calling for samples.
	faintShare = 1e-9
)

func (o *observer) sampleIsDue(state *stepping.State) bool {
	o.skipped++
	if len(o.record.samples) == 0 || o.skipped >= mostSkipped || o.points != state.Points {
		return true
	}
	last := o.record.last()
	gap := o.now - last.t
	if gap >= longestGapShare*(o.now-o.since) {
		return true
	}
	// The slopes are alike on both sides of an inflection, and a long curve needs even samples.
	if state.Routine && gap >= mostWidening*o.record.lastGap() {
		return true
	}
	speed := o.sampledSpeed
	leastTurn := stepping.Greater(turnShare*speed, rippleShare*o.stride/gap)
	for i := range o.species {
		slopes, least := state.Of(i, state.Slopes), leastTurn*o.lives[i].scale
		for k, before := range last.slopes(i) {
			if math.Abs(slopes[k]-before) >= least {
				o.stride = max(strideMemory*o.stride, min(speed*gap, 1))
				return true
			}
		}
	}
	return false
}
