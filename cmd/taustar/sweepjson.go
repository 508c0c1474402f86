package main

import (
	"bytes"
	"encoding/json"
	"io"
	"iter"

	"taustar/bifurcation"
	"taustar/presets"
)

// sweepJSON is all of a sweep but its points, which are streamed after it.
type sweepJSON struct {
	settingJSON
	DoubleHopf []doubleHopfJSON `json:"double_hopf"`
	Edges      []edgeJSON       `json:"edges"`
}

type doubleHopfJSON struct {
	Parameters named[float64] `json:"parameters"`
	Tau        float64        `json:"tau"`
	Modes      [2]int         `json:"modes"`
	Omegas     [2]float64     `json:"omegas"`
}

type edgeJSON struct {
	Parameters named[float64] `json:"parameters"`
	Below      string         `json:"below"`
	Above      string         `json:"above"`
	Fold       bool           `json:"fold"`
}

type pointJSON struct {
	Parameters named[float64] `json:"parameters"`
	Critical   *criticalJSON  `json:"critical"`
	Status     string         `json:"status"`
	Stable     *bool          `json:"stable"`
}

type diagramPointJSON struct {
	pointJSON
	Unknown         *string        `json:"unknown"`
	Equilibrium     named[float64] `json:"equilibrium"`
	Crossings       []crossingJSON `json:"crossings"`
	StableIntervals [][2]*float64  `json:"stable_intervals"`
}

type planePointJSON struct {
	pointJSON
	Region *string `json:"region"`
}

func newPointJSON(at named[float64], c *bifurcation.Crossing, status bifurcation.Status, stable bool) pointJSON {
	j := pointJSON{at, critical(c), statusNames[status], nil}
	if status > bifurcation.NoEquilibrium {
		j.Stable = &stable
	}
	return j
}

func newSweepJSON(p presets.Preset, names []string, corners []bifurcation.DoubleHopf) sweepJSON {
	j := sweepJSON{describe(p), []doubleHopfJSON{}, []edgeJSON{}}
	for _, c := range corners {
		j.DoubleHopf = append(j.DoubleHopf, doubleHopfJSON{named[float64]{names, c.Values}, c.Tau, c.Modes, c.Omegas})
	}
	return j
}

func writeDiagramJSON(w io.Writer, p presets.Preset, d *bifurcation.Diagram) error {
	names := []string{d.Axis.Parameter}
	head := newSweepJSON(p, names, d.DoubleHopf)
	for _, e := range d.Edges {
		head.Edges = append(head.Edges, edgeJSON{named[float64]{names, []float64{e.Value}}, statusNames[e.Below], statusNames[e.Above], e.Fold})
	}
	return streamPoints(w, head, func(yield func(diagramPointJSON) bool) {
		for _, at := range d.Points {
			point := newPointJSON(named[float64]{names, []float64{at.Value}}, at.Critical, at.Status, at.Stable)
			if !yield(diagramPointJSON{point, reason(at.Reason), state(p.Model.Model, at.Equilibrium), crossings(at.Crossings), intervals(at.StableIntervals)}) {
				return
			}
		}
	})
}

func writePlaneJSON(w io.Writer, p presets.Preset, plane *bifurcation.Plane) error {
	names := []string{plane.X.Parameter, plane.Y.Parameter}
	return streamPoints(w, newSweepJSON(p, names, plane.DoubleHopf), func(yield func(planePointJSON) bool) {
		for values, cell := range cells(plane) {
			if !yield(planePointJSON{newPointJSON(named[float64]{names, values}, cell.Critical(), cell.Status, cell.Stable), orNull(cell.Region())}) {
				return
			}
		}
	})
}

// streamPoints writes one point to a line: four million would not fit in memory as one value.
func streamPoints[P diagramPointJSON | planePointJSON](w io.Writer, head sweepJSON, points iter.Seq[P]) error {
	opening, err := json.MarshalIndent(head, "", "  ")
	if err != nil {
		return err
	}
	before := append(bytes.TrimSuffix(opening, []byte("\n}")), ",\n  \"points\": [\n    "...)
	for point := range points {
		line, err := json.Marshal(point)
		if err != nil {
			return err
		}
		if _, err := w.Write(append(before, line...)); err != nil {
			return err
		}
		before = append(before[:0], ",\n    "...)
	}
	_, err = io.WriteString(w, "\n  ]\n}\n")
	return err
}
