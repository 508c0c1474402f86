package class

import (
	"strconv"
	"testing"
	"testing/synctest"
	"time"

	"taustar/presets"
	"taustar/tui/internal/scene"
)

func TestPlacesAreBoundedInNumberAndAge(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var room Room
		place := Place{Scene: scene.Scene{}.Opening(presets.Builtin().First(), 0)}
		stays := room.Join("stays", false, false)
		stays.Keep(place)
		for i := range mostAbsent + 1 {
			seat := room.Join(strconv.Itoa(i), false, false)
			seat.Keep(place)
			seat.Leave()
			time.Sleep(time.Second)
		}
		kept := func(name string) bool {
			_, ok := room.Join(name, false, false).Kept()
			return ok
		}
		if kept("0") || !kept("1") {
			t.Error("the oldest place, and no other, should have gone")
		}
		time.Sleep(placeLifetime)
		if kept("2") || !kept("stays") {
			t.Error("only the places of those who are here should be left")
		}
	})
}
