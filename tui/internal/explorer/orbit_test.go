package explorer

import (
	"bytes"
	"strings"
	"testing"
)

func TestOrbitViewFollowsTheChosenParameter(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "enrichment", 100, 40)
		u.keys("space enter 4 enter 5")
		u.wait(1)
		u.sees("carrying capacity K", "At K = 4", "the cycle: stable, period 18.44", "born at K = 3")

		export, err := u.tabs.Shown().Export()
		var figure bytes.Buffer
		if err != nil || export.Write(&figure, ".svg") != nil || !strings.Contains(figure.String(), "carrying capacity K") {
			t.Errorf("the figure is not of K: %v", err)
		}

		u.keys("enter 2 enter")
		u.wait(1)
		u.sees("No branch passes through this K.")
		u.keys("o")
		u.sees("Move K under a branch.")

		u.keys("enter 4 enter down")
		u.wait(1)
		u.sees("predator death rate m", "the cycle: stable, period 18.44")
		u.keys("o enter")
		u.sees("Started a hair off the orbit")
		u.keys("f")
		u.wait(1)
		u.sees("period 18.4")
	})
}

func TestOrbitViewNamesAParameterThatHasABranch(t *testing.T) {
	story(t, func(t *testing.T) {
		u := open(t, "brusselator", 120, 30)
		u.keys("space up 5")
		u.wait(1)
		u.sees("as l goes from", "A cycle is born at")
		u.keys("o")
		u.sees("No branch starts along l.")
	})
}
