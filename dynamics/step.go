package dynamics

import "math"

// Steps lie on a ladder, h = 2^(rung/4), so that their weights can be reused.
const (
	rungsPerDoubling = 4
	firstRung        = -8 * rungsPerDoubling
	topRung          = 30 * rungsPerDoubling
)

func rungStep(rung int) float64 {
	within := [rungsPerDoubling]float64{1, 1.189207115002721, math.Sqrt2, 1.681792830507429}
	return math.Ldexp(within[rung&(rungsPerDoubling-1)], rung>>2)
}

// refresh evaluates the rate and slope at the present state anew.
func (s *Solver) refresh() error {
	s.fault, s.lastStep, s.stale = nil, 0, false
	s.guess.set(s.t, 1, s.points, s.u, s.slope, s.u, s.slope)
	s.lookBack(s.t + s.rounding())
	if s.react(s.rate, s.u); s.fault != nil {
		return s.stuck(s.fault.species)
	}
	for k := range s.u {
		s.slope[k] = s.rate[k] - s.damping[k]*s.u[k]
	}
	s.nextKink = math.Inf(1)
	for _, origin := range s.kinks {
		// A kink returns after each delay, one derivative smoother.
		for k := 1.0; k <= 3; k++ {
			if t := origin + k*s.tau; t > s.t+1e-9*(1+s.t) {
				s.nextKink = min(s.nextKink, t)
			}
		}
	}
	return nil
}

// step advances by one accepted step.
func (s *Solver) step() error {
	if s.stale {
		if err := s.refresh(); err != nil {
			return err
		}
	}
	for rejections := 0; ; rejections++ {
		h, w, reachesKink := s.chooseStep()
		s.attempt(w, h)
		// Across a jump no step is small relative to the motion, so that test gives way.
		ratio, species := s.errorRatio(h, rejections < 6)
		if s.fault != nil {
			ratio, species = math.Inf(1), s.fault.species
		}
		if ratio <= 1 || (s.options.Step > 0 && s.fault == nil) {
			s.climb(ratio, rejections)
			return s.accept(h, reachesKink)
		}
		if h < 1e-13*(1e-3+s.t) || s.options.Step > 0 {
			return s.stuck(species)
		}
		s.rung = int(math.Floor(rungsPerDoubling*math.Log2(h))) - 1 - int(min(math.Log2(ratio), 7))
	}
}

// chooseStep takes the ladder's step, shortened to land exactly on a kink.
func (s *Solver) chooseStep() (h float64, w []weights, reachesKink bool) {
	h = rungStep(s.rung)
	if s.options.Step > 0 {
		h = s.options.Step
	}
	if reachesKink = s.nextKink-s.t < 1.05*h; reachesKink {
		h = s.nextKink - s.t
		fillWeights(s.oddStep, s.damping, h)
		return h, s.oddStep, true
	}
	if w = s.weights[s.rung]; w == nil {
		w = make([]weights, len(s.u))
		fillWeights(w, s.damping, h)
		s.weights[s.rung] = w
	}
	return h, w, false
}

// climb lengthens the next step if this one had room. One rung doubles the error.
func (s *Solver) climb(ratio float64, rejections int) {
	switch {
	case s.options.Step > 0:
	case ratio > 0.85:
		s.rung--
	case rejections == 0 && s.lastStep > 0:
		for range rungsPerDoubling {
			if ratio *= 2; ratio < 0.6 && s.rung < topRung {
				s.rung++
			}
		}
	}
}

// attempt tries a step. One longer than τ needs values from inside itself, so it
// runs twice: on the last step's cubic carried forward, and then on its own.
func (s *Solver) attempt(w []weights, h float64) {
	s.fault = nil
	if s.tau == 0 || h <= s.tau {
		s.stages(w, h)
		return
	}
	if s.lastStep > 0 {
		last := s.past.last()
		s.guess = piece{last.start, last.step, last.points, append(s.guess.data[:0], last.data...)}
	} else {
		for k := range s.next {
			s.next[k] = s.u[k] + h*s.slope[k]
		}
		s.guess.set(s.t, h, s.points, s.u, s.slope, s.next, s.slope)
	}
	s.stages(w, h)
	s.guess.set(s.t, h, s.points, s.u, s.slope, s.next, s.nextSlope)
	s.fault = nil
	s.stages(w, h)
	for k, first := range s.guess.data[2*len(s.u):][:len(s.u)] {
		s.err[k] = math.Abs(s.err[k]) + 0.1*math.Abs(s.next[k]-first)
	}
}

// errorRatio returns the step's error over what is allowed, and the species
// where that is worst.
//
// There are two estimates. The embedded one is blind to terms that are purely
// delayed, so the other is the error of the step's cubic, from the change in
// its third derivative. There are also two limits: one relative to a species'
// size, and one relative to how far the state moved, which keeps the growth
// rate of a tiny disturbance right.
func (s *Solver) errorRatio(h float64, followMotion bool) (ratio float64, species int) {
	n := len(s.u)
	u, f, next, nextSlope := s.u[:n], s.slope[:n], s.next[:n], s.nextSlope[:n]
	jerk, nextJerk, err := s.jerk[:n], s.nextJerk[:n], s.err[:n]
	weight := 0.0
	if s.lastStep > 0 {
		weight = h * h * h * h / (192 * (h + s.lastStep))
	}
	bySlope, byValue := 6/(h*h), 12/(h*h*h)
	for k := range u {
		nextJerk[k] = bySlope*(f[k]+nextSlope[k]) + byValue*(u[k]-next[k])
		err[k] = math.Abs(err[k]) + weight*math.Abs(nextJerk[k]-jerk[k])
	}
	allowed := s.options.Tolerance * sizeShare
	s.nextSpeed = 0.9 * s.speed
	scale := &s.depth
	if !followMotion || h < 1e-10*(1+s.t) {
		scale = &s.size // a density that reaches zero in finite time must get there
	}
	for i := range s.species {
		s.nextSpeed = max(s.nextSpeed, largest(s.of(i, nextSlope))/max(scale[i], largest(s.of(i, next))))
	}
	if followMotion {
		allowed = min(allowed, s.options.Tolerance*motionShare*s.nextSpeed*h+1e-13)
	}
	for i := range s.species {
		r := largest(s.of(i, err)) / (allowed * max(scale[i], largest(s.of(i, next))))
		if math.IsNaN(r) {
			return math.Inf(1), i
		}
		if r > ratio {
			ratio, species = r, i
		}
	}
	return ratio, species
}

// These turn the tolerance into a limit for one step. They leave the benchmark
// problem's error about ten times under the tolerance, since a sensitive
// transient needs that margin to end the right way.
const (
	sizeShare   = 0.015
	motionShare = 0.4
)

func (s *Solver) accept(h float64, reachedKink bool) error {
	s.past.push().set(s.t, h, s.points, s.u, s.slope, s.next, s.nextSlope)
	s.past.forgetBefore(s.t - 2*s.tau) // twice, so that a user can raise τ
	s.t, s.lastStep, s.speed = s.t+h, h, s.nextSpeed
	s.u, s.next = s.next, s.u
	s.rate, s.nextRate = s.nextRate, s.rate
	s.slope, s.nextSlope = s.nextSlope, s.slope
	s.jerk, s.nextJerk = s.nextJerk, s.jerk
	if reachedKink {
		s.t = s.nextKink
		s.restart()
	}
	s.steps++
	s.measureSizes(s.u)
	s.observe()
	if err := s.watch(h); err != nil {
		return err
	}
	return s.fitGrid()
}

// restart prepares for a step that cannot be compared with the last.
func (s *Solver) restart() {
	s.stale = true
	if s.options.Step == 0 {
		s.rung = max(s.rung-2*rungsPerDoubling, min(s.rung, firstRung))
	}
}

// measureSizes sets the scales against which each species' errors are judged.
// In time, a density is followed in relative terms however low it sinks, since
// the depth of a trough decides when it recovers.
func (s *Solver) measureSizes(u []float64) {
	n, top := len(u)/s.species, 0.0
	for i := range s.species {
		if s.size[i] = largest(u[i*n : (i+1)*n]); s.size[i] < 1e-200 {
			clear(u[i*n : (i+1)*n]) // denormal numbers are slow
		}
		s.peak[i] = max(s.peak[i], s.size[i])
		top = max(top, s.peak[i])
	}
	for i, species := range s.system.model.Species {
		floor := 1e-9 * s.peak[i]
		if !species.Positive() {
			// It passes through zero, where a relative error means nothing.
			floor = 0.1 * s.peak[i]
		}
		s.depth[i], s.size[i] = s.size[i], max(s.size[i], floor, 1e-14*top, 1e-150)
		if !species.Positive() || s.depth[i] < 1e-200 {
			s.depth[i] = s.size[i]
		}
	}
}
