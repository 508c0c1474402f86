package view

import "testing"

func TestTheMapHasTheMostRowsAndNeverLosesAny(t *testing.T) {
	for species := 1; species <= 6; species++ {
		for height := 9; height < 100; height++ {
			r := shareRows(height, species)
			total := runBoxRows + r.spaceTime + r.series + r.equations + r.details
			if total != height || r.series < 1 || r.spaceTime <= max(r.series, r.equations, r.details) || shareRows(height+1, species).spaceTime < r.spaceTime {
				t.Errorf("%d rows for %d species are shared as %+v", height, species, r)
			}
		}
	}
}
