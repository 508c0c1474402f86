package presets

import (
	"sync"
	"testing"
)

func TestEachPresetIsFoundByItsNameFromManyGoroutines(t *testing.T) {
	fresh := readIndex()
	var all sync.WaitGroup
	for _, want := range Builtin().Presets() {
		all.Go(func() {
			if p, err := fresh.Sealed().Preset(want.Name); err != nil || string(p.File("")) != string(want.File("")) {
				t.Errorf("%s is read as %+v, %v", want.Name, p, err)
			}
		})
	}
	all.Wait()
}

func TestASummaryHasItsPresetsTextsAndValues(t *testing.T) {
	changed, _ := Builtin().Preset("herd-p1")
	changed.Note = "mine"
	library := Builtin().Offering(changed)
	whole, summaries := library.Presets(), library.Summaries()
	if len(summaries) != len(whole) {
		t.Fatalf("%d summaries of %d presets", len(summaries), len(whole))
	}
	texts := func(p Preset) [5]string { return [...]string{p.Name, p.Title, p.Source, p.Note, p.Caveat} }
	for i, p := range whole {
		if texts(summaries[i]) != texts(p) || !summaries[i].System.Equal(p.System) {
			t.Errorf("%s is summed up as %+v", p.Name, summaries[i])
		}
	}
}

// BenchmarkFirstUse is what a command pays before it can start work.
func BenchmarkFirstUse(b *testing.B) {
	for _, name := range []string{"schooling-fig5", "wright"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := readIndex().Preset(name); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	b.Run("all", func(b *testing.B) {
		for b.Loop() {
			readIndex().Presets()
		}
	})
}
