package classroom

import (
	"testing"
	"time"
)

// The check is on the text alone, so no socket is opened here.
func TestOnlyLoopbackMayGoUnguarded(t *testing.T) {
	for address, private := range map[string]bool{
		"127.0.0.1:2222": true, "[::1]:2222": true, "localhost:2222": true,
		":2222": false, "0.0.0.0:2222": false, "[::]:2222": false, "192.0.2.1:2222": false, "localhost.example:2222": false,
	} {
		config := Config{Address: address, Capacity: 1, Patience: 1, TeacherKeys: "keys"}
		if err := config.check(); (err == nil) != private {
			t.Errorf("%s: got %v", address, err)
		}
		for _, guard := range []Config{{Password: "lynx"}, {AuthorizedKeys: "keys"}, {Open: true}} {
			config.Password, config.AuthorizedKeys, config.Open = guard.Password, guard.AuthorizedKeys, guard.Open
			if err := config.check(); err != nil {
				t.Errorf("%s with %+v: %v", address, guard, err)
			}
		}
	}
}

func TestFailuresSlowAnAddressButNeverLockItOut(t *testing.T) {
	f, now := failures{until: map[string]time.Time{}}, time.Now()
	if f.delay("lab", true, now) != 0 || f.delay("lab", false, now) != delayPerFailure || f.delay("lab", false, now) != 2*delayPerFailure {
		t.Error("each failure should add one step")
	}
	for range 1000 {
		f.delay("lab", false, now)
	}
	if right, wrong := f.delay("lab", true, now), f.delay("lab", false, now); right != longestDelay || wrong != right {
		t.Errorf("after many failures, right waits %v and wrong %v", right, wrong)
	}
	if f.delay("home", true, now) != 0 || f.delay("lab", true, now.Add(2*time.Minute)) != 0 || len(f.until) != 0 {
		t.Error("another address, or a later time, should not wait")
	}
}
