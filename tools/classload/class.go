package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"sync"
	"time"
)

var (
	usualSize = size{120, 40}
	// Each pair of keys undoes itself. A follower may ask for help, and still follows.
	moveDelay = [2]keystroke{{"h", "τ  11.5 "}, {"l", "τ  12 "}}
	seekHelp  = [2]keystroke{{"?", "esc back"}, {"\x1b[27u", "q quit"}}
)

// class is the clients. On their own, all students move τ. Following, they
// watch the teacher do so, and a few open and close the help.
type class struct {
	teacher  *window // nil if the students are on their own
	students []*window
	// watchers have emulated screens, on which frames are counted. Fidgets do too, for their keys alone.
	watchers, fidgets []*window
}

func assemble(s *server, l load) (c *class, err error) {
	const screens = 10 // of watchers, and half as many of fidgets
	c = &class{}
	if l.follow {
		c.teacher, err = s.connect("teacher", "", s.teacher, usualSize, true)
		if err != nil {
			return nil, err
		}
		_, _ = io.WriteString(c.teacher.keys, "P"+l.opening)
	}
	spacing := max(l.clients/screens, 1)
	for i := range l.clients {
		watches := i%spacing == spacing-1
		fidgets := l.follow && spacing > 1 && i%(2*spacing) == 0
		size := usualSize
		if l.mixed {
			const mostWider, mostTaller = 20, 5 // or narrower, and shorter
			size.width += i%(2*mostWider+1) - mostWider
			size.height += i%(2*mostTaller+1) - mostTaller
		}
		options := ""
		if !l.follow { // or the server would analyse once for all
			options = fmt.Sprintf("--set beta=%.5f", 0.5+float64(i)/1e5)
		}
		w, err := s.connect(fmt.Sprint("student", i), options, s.student, size, watches || fidgets)
		if err != nil {
			return nil, err
		}
		c.students = append(c.students, w)
		switch {
		case watches:
			c.watchers = append(c.watchers, w)
		case fidgets:
			c.fidgets = append(c.fidgets, w)
		}
		if !l.follow {
			_, _ = io.WriteString(w.keys, l.opening)
		}
	}
	return c, nil
}

func (c *class) everyone() []*window {
	if c.teacher == nil {
		return c.students
	}
	return append([]*window{c.teacher}, c.students...)
}

// work has each typist press a key about once a second, and returns how long it took.
func (c *class) work(length time.Duration) time.Duration {
	for _, w := range c.students {
		w.received.Store(0)
	}
	for _, w := range c.watchers {
		w.screen.frames()
	}
	start, seed := time.Now(), uint64(0)
	var typists sync.WaitGroup
	typeAway := func(w *window, keys [2]keystroke, followers ...*window) {
		seed++
		random := rand.New(rand.NewPCG(seed, 0))
		typists.Go(func() {
			for i := 0; ; i++ {
				time.Sleep(min(time.Duration(random.IntN(2000))*time.Millisecond, length-time.Since(start)))
				if time.Since(start) >= length {
					return
				}
				w.press(keys[i%2], followers...)
			}
		})
	}
	if c.teacher == nil {
		for _, w := range c.students {
			typeAway(w, moveDelay)
		}
	} else {
		typeAway(c.teacher, moveDelay, c.watchers...)
	}
	for _, w := range c.fidgets {
		typeAway(w, seekHelp)
	}
	typists.Wait()
	return time.Since(start)
}
