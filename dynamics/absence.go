package dynamics

import (
	"math"

	"taustar/internal/wide"
)

// fate is where an absent density is heading.
type fate int

const (
	steady    fate = iota // it is present, or has found a level far below its peak
	returning             // it is rising, or its fall is coming to an end
	falling
	fallingForGood // at a rate that no longer slows
	gone
)

// absences returns the first species that died out, and the first that is in a
// trough. Species is -1 in each if there is none.
func (o *observer) absences() (extinct, trough Outcome) {
	extinct = Outcome{Pattern: Extinct, Mode: -1, Species: -1}
	trough = Outcome{Pattern: Irregular, Species: -1, Trough: true}
	var fates [MaxSpecies]fate
	for i := range o.species {
		fates[i] = o.fateOf(i)
		if fates[i] == returning && trough.Species < 0 {
			trough.Species, trough.Since = i, o.lives[i].lastPresent
		}
	}
	τ := o.problem.Delay
	for i, species := range o.species {
		l := &o.lives[i]
		absence := o.now - l.lastPresent
		// One that has come back from as long an absence may again, and so may a
		// predator whose prey is returning.
		inDoubt := absence <= max(τ, 2*l.longestAbsence) || (trough.Species >= 0 && fates[i] != gone)
		switch {
		case fates[i] < falling || !species.Positive():
		case inDoubt && trough.Species < 0 && l.longestAbsence > 0:
			trough.Species, trough.Since = i, l.lastPresent
		case !inDoubt && (extinct.Species < 0 || l.lastPresent < extinct.Since):
			const longShare = 0.1 // of the run
			extinct.Species, extinct.Since = i, l.lastPresent
			extinct.Settled = fates[i] != falling && absence > max(2*τ, longShare*o.now)
		}
	}
	if trough.Species >= 0 && !o.species[trough.Species].Positive() {
		trough.Trough = false
	}
	return extinct, trough
}

// fateOf compares the fall of a density's logarithm in the two halves of its
// absence, or of the later half of the run.
func (o *observer) fateOf(species int) fate {
	const (
		noticeable = 0.05 // a change in the logarithm
		// Ratios of the later rate of fall to the earlier. A decay like 1/t gives 0.7.
		ending, unslowed = 0.5, 0.9
	)
	l, r := &o.lives[species], &o.record
	switch {
	case !o.problem.Density[species] || l.lastPresent >= o.now || len(r.samples) == 0:
		return steady
	case l.level < -wide.LostLog:
		return gone
	}
	absentFrom := math.Nextafter(l.lastPresent, o.now)
	from := max(absentFrom, (o.since+o.now)/2)
	first := &r.samples[r.firstAfter(from)]
	middle := &r.samples[r.firstAfter((first.t+o.now)/2)]
	if first.t < from || middle.t == first.t || middle.t == o.now {
		return o.fateSince(first, species)
	}
	earlyFall := first.level(species) - middle.level(species)
	lateFall := middle.level(species) - l.level
	ratio := lateFall / (o.now - middle.t) / (earlyFall / (middle.t - first.t))
	switch {
	case math.Abs(earlyFall) < noticeable && math.Abs(lateFall) < noticeable && from > absentFrom:
		return steady
	case lateFall <= 0 || (earlyFall > 0 && ratio < ending):
		return returning
	case earlyFall > 0 && ratio > unslowed:
		return fallingForGood
	}
	return falling
}

// fateSince judges an absence that is too short to halve.
func (o *observer) fateSince(first *sample, species int) fate {
	l := &o.lives[species]
	if first.t > l.lastPresent && l.level > first.level(species) {
		return returning
	}
	return falling
}
