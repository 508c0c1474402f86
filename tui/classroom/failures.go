package classroom

import (
	"maps"
	"sync"
	"time"
)

// failures slows the guessing of passwords. After some failures from an address
// every answer to it waits, right or wrong, or the wait itself would tell which.
// The wait has a low ceiling, since a whole class may share that address.
type failures struct {
	mutex sync.Mutex
	// until is when each address's failures will have been forgotten.
	until map[string]time.Time
}

const (
	delayPerFailure = 250 * time.Millisecond
	longestDelay    = 2 * time.Second
	failureMemory   = 10 * time.Second
)

func (f *failures) delay(host string, right bool, now time.Time) time.Duration {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	maps.DeleteFunc(f.until, func(_ string, until time.Time) bool { return until.Before(now) })
	owed := max(f.until[host].Sub(now), 0)
	if !right {
		owed = min(owed+failureMemory, failureMemory*(longestDelay/delayPerFailure))
		f.until[host] = now.Add(owed)
	}
	return owed / (failureMemory / delayPerFailure)
}
