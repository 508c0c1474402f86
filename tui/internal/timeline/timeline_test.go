package timeline

import (
	"flag"
	"math"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"taustar/dynamics"
	"taustar/tui/internal/chart"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.nofailfile", "true") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

// wave records u = cos(ωt) cos(πx), and v a fifth of a period behind it, at t = 0, 1, 2 and so on.
func wave(period float64, instants int) *Recorder {
	r := &Recorder{Instants: 300, Stretches: 256}
	for t := range instants {
		u, v := math.Cos(2*math.Pi*float64(t)/period), math.Cos(2*math.Pi*(float64(t)/period-0.2))
		r.Add(float64(t), []Profile{{u, 0, -u}, {v, 0, -v}})
		r.AddEdge(float64(t), [dynamics.MaxSpecies]float64{u, v})
	}
	return r
}

// Whatever the length of a run, a strip shows either its cycles or their true size.
func TestAStripShowsNoFalseCycle(t *testing.T) {
	dense, plain := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		period := rapid.Float64Range(10, 40).Draw(t, "period")
		instants := int(math.Exp(rapid.Float64Range(math.Log(50), math.Log(20_000)).Draw(t, "log length")))
		run := wave(period, instants).Snapshot()
		s := run.Strip(run.Times(), rapid.IntRange(25, 280).Draw(t, "columns"))
		if s.Dense {
			dense++
		} else {
			plain++
		}
		for column := range s.Columns() {
			time := s.Time(column)
			low, high := s.Extremes(0, time, 0)
			exact := chart.Empty // within the column, and an instant on either side
			for k := -1.0; k <= 1; k += 0.125 {
				exact = exact.With(math.Cos(2 * math.Pi * (time + k*(s.width()/2+1.5)) / period))
			}
			switch value := s.At(0, time, 0); {
			case s.Dense && time > 2*period && time < run.Times().High-2*period && (math.Abs(low+1) > 0.005 || math.Abs(high-1) > 0.005):
				t.Fatalf("at t = %g the swing is from %g to %g", time, low, high)
			case !s.Dense && math.Abs(value-exact.Clamp(value)) > 0.35:
				t.Fatalf("at t = %g it shows %g for %v", time, value, exact)
			case !s.Dense && s.width() > period/3:
				t.Fatalf("cycles of %g are drawn with columns of %g", period, s.width())
			}
		}
	})
	if dense < 10 || plain < 10 {
		t.Errorf("too few strips of one kind were tried: %d dense and %d plain", dense, plain)
	}
}

func TestMemoryIsBoundedAndNothingIsLost(t *testing.T) {
	r := wave(12, 1000)
	early := r.Snapshot()
	strip := early.Strip(early.Times(), 500)
	before := strip.At(0, 900, 0)
	for time := 1000.0; time < 100_000; time++ {
		spike := 0.0
		if time == 5000 {
			spike = 7
		}
		r.Add(time, []Profile{{0, spike, 0}, {0, 0, 0}})
		r.AddEdge(time, [dynamics.MaxSpecies]float64{})
	}
	run := r.Snapshot()
	if len(run.moments) > 300+256+batch || len(run.edge) > 4*(300+batch) {
		t.Errorf("it holds %d moments and %d values of the edge", len(run.moments), len(run.edge))
	}
	strip = run.Strip(run.Times(), 40)
	if got := strip.Extent(0); got != (chart.Range{Low: -1, High: 7}) || run.Times().Low != 0 {
		t.Errorf("the run covers %v over %v", got, run.Times())
	}
	strip = early.Strip(early.Times(), 500)
	if after := strip.At(0, 900, 0); after != before {
		t.Errorf("a snapshot has changed from %g to %g", before, after)
	}
}

func TestBriefOutbreaksAreAllShownInFull(t *testing.T) {
	r := Recorder{Instants: 300, Stretches: 256}
	for time := range 7000 {
		size := math.Exp(-math.Pow(float64(time%1000-430)/4, 2))
		r.Add(float64(time), []Profile{{size}})
	}
	run := r.Snapshot()
	s, inMap, inCurve := run.Strip(run.Times(), 60), map[int]bool{}, map[int]bool{}
	for column := range s.Columns() {
		if s.At(0, s.Time(column), 0) > 0.99 {
			inMap[int(s.Time(column))/1000] = true
		}
	}
	for _, p := range run.Edge(0, run.Times()) {
		if p.Y > 0.99 {
			inCurve[int(p.X)/1000] = true
		}
	}
	if s.Dense || len(inMap) != 7 || len(inCurve) != 7 {
		t.Errorf("of 7 outbreaks, the map has %v and the curve %v; dense is %t", inMap, inCurve, s.Dense)
	}
}

func TestLag(t *testing.T) {
	for instants := 100; instants < 130; instants++ {
		if lag, ok := wave(27.3, instants).Snapshot().Lag(0, 1, 27.3); !ok || math.Abs(lag-27.3/5) > 0.02 {
			t.Errorf("after %d instants the lag is %g, want %g", instants, lag, 27.3/5)
		}
	}
}

func TestLastMoved(t *testing.T) {
	r := Recorder{Instants: 300, Stretches: 256}
	for time := 0.0; time <= 200; time++ {
		r.Add(time, []Profile{{1 + math.Exp(-time/10)}})
	}
	if moved, ok := r.Snapshot().LastMoved(0); !ok || math.Abs(moved-10*math.Log(50)) > 1 {
		t.Errorf("it fell to a fiftieth at t = %g, want %g", moved, 10*math.Log(50))
	}
	if moved, ok := r.Snapshot().LastMoved(180); ok {
		t.Errorf("rounding at t = %g was taken for motion", moved)
	}
}

func TestThinningKeepsANarrowPatchWhereverItIs(t *testing.T) {
	const places = 11
	for at := 6; at < 95; at++ {
		fine := make(Profile, 101)
		fine[at] = 7
		thin := fine.thinned(places)
		if found := slices.Index(thin, slices.Max(thin)); thin[found] < 6.99 || math.Abs(float64(10*found-at)) > 5 {
			t.Fatalf("a patch at %d of 100 became %v", at, thin)
		}
	}
}

func TestABurstOfCyclesDoesNotHideASlowRun(t *testing.T) {
	r := Recorder{Instants: 300, Stretches: 256}
	for time := 0.0; time < 3000; time++ {
		value := time / 3000
		if time < 300 {
			value = math.Cos(time / 10)
		}
		r.Add(time, []Profile{{value}})
	}
	run := r.Snapshot()
	if s := run.Strip(run.Times(), 60); s.Dense || math.Abs(s.At(0, 1525, 0)-1525.0/3000) > 0.01 {
		t.Errorf("dense is %t, and the middle is drawn at %g", s.Dense, s.At(0, 1525, 0))
	}
}

func TestASpikeAtAnEndOutranksTheTroughAtItsFoot(t *testing.T) {
	p := Profile{250, 0, 1, 1, 1, 1, 1, 1, 1, 0, 250}
	for _, end := range []float64{0, 1} {
		if place := p.standout(end, 0.25); place != end {
			t.Errorf("the end at %g is sampled at %g", end, place)
		}
	}
}
