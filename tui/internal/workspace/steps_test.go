package workspace

import "testing"

func TestStepsLandOnRoundValues(t *testing.T) {
	for _, c := range []struct {
		from      float64
		direction int
		large     bool
		want      float64
	}{
		{12, -1, false, 11.5}, {10, -1, false, 9.8}, {9.8, 1, false, 10}, {1.214, 1, false, 1.25}, {1.214, -1, false, 1.2},
		{0.005, -1, false, 0.004}, {0, 1, false, 0.002}, {-0.5, -1, false, -0.52}, {12, 1, true, 15}, {700, 1, false, 720},
	} {
		if got := stepped(c.from, c.direction, 1, c.large); got != c.want {
			t.Errorf("%+v gives %g", c, got)
		}
	}
}
