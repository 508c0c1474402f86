package main

import "strconv"

// schedule is a row of evenly spaced times that ends exactly at its end, and
// what to do at each.
type schedule struct {
	from, step, end float64
	take            func(t float64) error

	taken    float64
	finished bool
}

func (s *schedule) next() float64 {
	const sameTime = 1e-9 // of a step
	// Rounding keeps 3 × 0.1 from being written as 0.30000000000000004.
	t, _ := strconv.ParseFloat(strconv.FormatFloat(s.from+s.taken*s.step, 'g', 14, 64), 64)
	if t > s.end-sameTime*s.step && s.taken > 0 {
		return s.end
	}
	return t
}

// reached does what is due at a time, if anything is.
func (s *schedule) reached(t float64) error {
	if s.finished || s.next() != t {
		return nil
	}
	s.taken++
	s.finished = t == s.end
	return s.take(t)
}

// respace goes on from the time just taken with another step.
func (s *schedule) respace(now, step float64) { s.from, s.step, s.taken = now, step, 1 }
